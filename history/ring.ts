import type { Culprit, Points } from './points';

/** One range of a track. A bucket's slot is its number modulo the size, so old ones are simply overwritten. */
export class Ring {
  private readonly size: number;
  /** The time of each slot's last sample. It tells whether the slot holds the bucket asked for or an older one. */
  private readonly times: Float64Array;
  private readonly weights: Float32Array;
  private readonly followsGap: Uint8Array;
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
    this.weights = new Float32Array(this.size);
    this.followsGap = new Uint8Array(this.size);
    this.means = new Float32Array(this.size * columns);
    this.peaks = new Float32Array(this.size * columns);
  }

  add(at: number, values: readonly number[], weight: number, followsGap: boolean): void {
    if (at < this.lastAt) this.forgetAfter(at);
    this.lastAt = at;
    const bucket = this.bucketAt(at);
    const slot = bucket % this.size;
    const isNew = !this.holds(bucket);
    if (isNew) {
      this.followsGap[slot] = Number(followsGap);
      this.culprits.delete(slot);
    }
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
    const isPeak = Math.fround(value) >= (this.peaks[slot * this.columns] ?? 0);
    if (isPeak || !this.culprits.has(slot)) this.culprits.set(slot, culprits);
  }

  points(now: number): Points {
    const columns = Array.from({ length: this.columns }, () => ({ means: [], peaks: [] }));
    const points: Points = { from: now - this.spanMs, to: now, times: [], columns, culprits: {} };
    const push = (at: number, slot: number | null): void => {
      points.times.push(at);
      points.columns.forEach(({ means, peaks }, column) => {
        means.push(slot === null ? null : (this.means[slot * this.columns + column] ?? null));
        peaks.push(slot === null ? null : (this.peaks[slot * this.columns + column] ?? null));
      });
    };
    const last = this.bucketAt(now);
    for (let bucket = last - this.size + 1; bucket <= last; bucket++) {
      if (!this.holds(bucket)) continue;
      const slot = bucket % this.size;
      const at = this.times[slot] ?? 0;
      const previous = points.times.at(-1);
      if (this.followsGap[slot] && previous !== undefined) push((previous + at) / 2, null);
      const culprits = this.culprits.get(slot);
      if (culprits) points.culprits[points.times.length] = culprits;
      push(at, slot);
    }
    return points;
  }

  private bucketAt(at: number): number {
    return Math.floor(at / this.bucketMs);
  }

  private holds(bucket: number): boolean {
    return this.bucketAt(this.times[bucket % this.size] ?? NaN) === bucket;
  }

  /** The clock was set back, so these samples now lie in the future. */
  private forgetAfter(at: number): void {
    this.times.forEach((time, slot) => {
      if (time > at) this.times[slot] = NaN;
    });
  }
}
