import type { Counters } from './proc-net';

export interface Rates {
  /** `null` until there are two samples, and for one sample after a counter was reset. */
  rxBytesPerSecond: number | null;
  txBytesPerSecond: number | null;
}

const UNKNOWN_RATES: Rates = { rxBytesPerSecond: null, txBytesPerSecond: null };

/** Over a shorter time, such as from a tick to an event just after it, one packet would make a spike. */
const SHORTEST_SAMPLE_MS = 90;

/** Turns one pair of growing counters into rates. */
export class RateMeter {
  private last: { counters: Counters; atMs: number } | undefined;
  private rates = UNKNOWN_RATES;

  sample(counters: Counters | undefined, atMs: number): Rates {
    const { last } = this;
    if (last && atMs - last.atMs < SHORTEST_SAMPLE_MS) return this.rates;
    this.last = counters && { counters, atMs };
    if (!last || !counters) return (this.rates = UNKNOWN_RATES);
    const rate = (bytes: number): number | null =>
      bytes < 0 ? null : Math.round((bytes * 1000) / (atMs - last.atMs));
    return (this.rates = {
      rxBytesPerSecond: rate(counters.rxBytes - last.counters.rxBytes),
      txBytesPerSecond: rate(counters.txBytes - last.counters.txBytes),
    });
  }
}
