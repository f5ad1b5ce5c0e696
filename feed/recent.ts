/** A longer silence is a pause or a suspend. */
const LATE_INTERVALS = 3;

/** A value's last readings, one for each interval, oldest first. */
export class Recent {
  private readonly peaks: Float64Array;
  private lastBucket = -Infinity;

  constructor(readonly length: number) {
    this.peaks = new Float64Array(length).fill(NaN);
  }

  /** Readings that come faster than the interval share a place. Without an interval, each has its own. */
  add(at: number, amount: number | null, intervalMs: number): void {
    const { peaks, length } = this;
    // Ticks come just after a multiple of the interval, and close the bucket before it.
    const bucket = Math.ceil(at / intervalMs - 0.1);
    const steps = intervalMs === Infinity ? 1 : Math.min(Math.abs(bucket - this.lastBucket), length);
    this.lastBucket = bucket;
    // A tick that came late leaves no gap: on a busy machine that would look like a quiet moment.
    peaks.copyWithin(0, steps).fill(steps <= LATE_INTERVALS ? (amount ?? NaN) : NaN, length - steps);
    if (amount !== null && !((peaks[length - 1] ?? NaN) > amount)) peaks[length - 1] = amount;
  }

  /** `NaN` where there was no reading. */
  last(count: number): number[] {
    return Array.from(this.peaks.subarray(-count));
  }
}
