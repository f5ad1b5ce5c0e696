import type { Gauge } from './gauge';

const HOUR_MS = 3_600_000;
/** A longer pause between two readings may have been a suspend, in which the battery drained at another rate. */
const MAX_GAP_MS = 5 * 60_000;

/** Works out the rate of a battery whose driver gives none, from the time between two steps of its level. */
export class RateEstimate {
  private last: { gauge: Gauge; at: number } | undefined;
  private steppedAt: number | undefined;
  private rate: number | null = null;

  /** `at` is wall-clock time, which unlike the monotonic clock goes on in suspend. */
  complete(gauge: Gauge, at: number): Gauge {
    const { last } = this;
    this.last = { gauge, at };
    if (gauge.rate !== null || gauge.now === null) return gauge;
    const step = (gauge.now - (last?.gauge.now ?? NaN)) * (gauge.state === 'charging' ? 1 : -1);
    if (last?.gauge.state !== gauge.state || !(step >= 0) || at < last.at || at - last.at > MAX_GAP_MS) {
      this.steppedAt = undefined;
      this.rate = null;
    } else if (step > 0) {
      if (this.steppedAt !== undefined && at > this.steppedAt)
        this.rate = (step * HOUR_MS) / (at - this.steppedAt);
      this.steppedAt = at;
    }
    return { ...gauge, rate: this.rate };
  }
}
