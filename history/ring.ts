import type { Culprit, Points, Span } from './points';
import { heightOf, mayExplain, merged, type Sample } from './sample';

/** One range of a track. A bucket's slot is its number modulo the size, so old ones are simply overwritten. */
export class Ring {
  private readonly size: number;
  /** The time of each slot's last sample. It tells whether the slot holds the bucket asked for or an older one. */
  private readonly times: Float64Array;
  /** From when on each slot's first sample has something to say. */
  private readonly starts: Float64Array;
  private readonly weights: Float32Array;
  private readonly means: Float32Array;
  private readonly peaks: Float32Array;
  private readonly culprits = new Map<number, Culprit[]>();
  private lastAt = -Infinity;

  constructor(
    private readonly spanMs: number,
    private readonly bucketMs: number,
    private readonly columns: number,
  ) {
    this.size = spanMs / bucketMs + 1;
    this.times = new Float64Array(this.size).fill(NaN);
    this.starts = new Float64Array(this.size);
    this.weights = new Float32Array(this.size);
    this.means = new Float32Array(this.size * columns);
    this.peaks = new Float32Array(this.size * columns);
  }

  add(at: number, values: readonly number[], weight: number, start: number): void {
    if (at < this.lastAt) this.forgetAfter(at);
    this.lastAt = at;
    const bucket = this.bucketAt(at);
    const slot = bucket % this.size;
    const isNew = !this.holds(bucket);
    if (isNew) this.starts[slot] = start;
    if (isNew || !mayExplain(this.heightAt(slot), Math.max(...values))) this.culprits.delete(slot);
    const total = weight + (isNew ? 0 : (this.weights[slot] ?? 0));
    this.times[slot] = at;
    this.weights[slot] = total;
    for (let column = 0; column < this.columns; column++) {
      const cell = slot * this.columns + column;
      const value = values[column] ?? 0;
      const mean = isNew ? value : (this.means[cell] ?? 0);
      this.means[cell] = mean + ((value - mean) * weight) / total;
      this.peaks[cell] = isNew ? value : Math.max(value, this.peaks[cell] ?? 0);
    }
  }

  blame(at: number, value: number, culprits: Culprit[]): void {
    const bucket = this.bucketAt(at);
    const slot = bucket % this.size;
    if (!this.holds(bucket)) return;
    const peak = this.heightAt(slot);
    if (Math.fround(value) >= peak || (!this.culprits.has(slot) && mayExplain(value, peak)))
      this.culprits.set(slot, culprits);
  }

  /** Takes in kept samples, oldest first. It may hold some of them already, and does not count those twice. */
  restore(samples: readonly Sample[], now: number): void {
    const oldest = (this.bucketAt(now) - this.size + 1) * this.bucketMs;
    let open: { whole: Sample; start: number } | undefined;
    for (const sample of samples) {
      if (sample.time < oldest || sample.time > now) continue;
      if (open && this.bucketAt(open.whole.time) === this.bucketAt(sample.time)) {
        open.whole = merged(open.whole, sample);
        continue;
      }
      if (open) this.fill(open.whole, open.start);
      open = { whole: sample, start: sample.time - sample.ms };
    }
    if (open) this.fill(open.whole, open.start);
  }

  points(now: number, { from, to }: Span = { from: now - this.spanMs, to: now }): Points {
    const columns = Array.from({ length: this.columns }, () => ({ means: [], peaks: [] }));
    const points: Points = { from, to, times: [], columns, culprits: {} };
    const push = (at: number, slot: number | null): void => {
      points.times.push(at);
      points.columns.forEach(({ means, peaks }, column) => {
        means.push(slot === null ? null : (this.means[slot * this.columns + column] ?? null));
        peaks.push(slot === null ? null : (this.peaks[slot * this.columns + column] ?? null));
      });
    };
    const first = Math.max(this.bucketAt(from), this.bucketAt(now) - this.size + 1);
    for (let bucket = first; bucket <= this.bucketAt(Math.min(to, now)); bucket++) {
      if (!this.holds(bucket)) continue;
      const slot = bucket % this.size;
      const at = this.times[slot] ?? 0;
      const previous = points.times.at(-1);
      // A pause shorter than a point, such as a restart in the week's graph, does not break the line.
      if (previous !== undefined && (this.starts[slot] ?? 0) - previous >= this.bucketMs)
        push((previous + at) / 2, null);
      const culprits = this.culprits.get(slot);
      if (culprits) points.culprits[points.times.length] = culprits;
      push(at, slot);
    }
    return points;
  }

  /** Where a bucket is known twice, the mean is that of the version which covers more time. */
  private fill({ time, ms, means, peaks, culprits }: Sample, start: number): void {
    const bucket = this.bucketAt(time);
    const slot = bucket % this.size;
    if (!this.holds(bucket)) {
      this.culprits.delete(slot);
      this.peaks.fill(-Infinity, slot * this.columns, (slot + 1) * this.columns);
      [this.times[slot], this.starts[slot], this.weights[slot]] = [time, start, 0];
    }
    if (!mayExplain(this.heightAt(slot), heightOf({ peaks }))) this.culprits.delete(slot);
    if (culprits) this.blame(time, heightOf({ peaks }), culprits);
    if (ms > (this.weights[slot] ?? 0)) {
      this.weights[slot] = ms;
      this.means.set(means, slot * this.columns);
    }
    peaks.forEach((peak, column) => {
      const cell = slot * this.columns + column;
      this.peaks[cell] = Math.max(peak, this.peaks[cell] ?? 0);
    });
    this.times[slot] = Math.max(time, this.times[slot] ?? 0);
    this.starts[slot] = Math.min(start, this.starts[slot] ?? 0);
    this.lastAt = Math.max(time, this.lastAt);
  }

  private heightAt(slot: number): number {
    let height = -Infinity;
    for (let column = 0; column < this.columns; column++)
      height = Math.max(height, this.peaks[slot * this.columns + column] ?? 0);
    return height;
  }

  private bucketAt(at: number): number {
    return Math.floor(at / this.bucketMs);
  }

  private holds(bucket: number): boolean {
    return this.bucketAt(this.times[bucket % this.size] ?? NaN) === bucket;
  }

  /** The clock was set back, so these buckets now lie in the future. */
  private forgetAfter(at: number): void {
    this.times.forEach((time, slot) => {
      if (this.bucketAt(time) > this.bucketAt(at)) this.times[slot] = NaN;
    });
  }
}
