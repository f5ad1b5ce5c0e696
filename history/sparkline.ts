const BARS = 16;
const LEVELS = 9;

/** The last few intervals of a value, coarse enough that a quiet machine's picture does not change. */
export class Sparkline {
  private readonly peaks = new Float32Array(BARS);
  private lastBucket = -Infinity;

  /** The tallest bar is `fullScale`, or the largest value if that is more. */
  constructor(private readonly fullScale: number) {}

  /** Samples that come faster than the bar's interval share a bar. */
  add(at: number, value: number, intervalMs: number): void {
    // Ticks come just after a multiple of the interval, and close the bucket before it.
    const bucket = Math.ceil(at / intervalMs - 0.1);
    const steps = Math.min(Math.abs(bucket - this.lastBucket), BARS);
    this.lastBucket = bucket;
    this.peaks.copyWithin(0, steps).fill(0, BARS - steps);
    this.peaks[BARS - 1] = Math.max(this.peaks[BARS - 1] ?? 0, value);
  }

  /** One digit per bar, oldest first. */
  get picture(): string {
    const top = Math.max(this.fullScale, ...this.peaks);
    let picture = '';
    for (const peak of this.peaks) picture += Math.round((peak / top) * LEVELS);
    return picture;
  }
}
