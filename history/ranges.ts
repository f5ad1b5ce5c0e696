import type { RangeName, Span, View } from './points';

/**
 * Each range keeps one point per bucket: the mean, and the peak, so that a short spike outlives the averaging. A bucket
 * is a whole number of those before it, so a sample that was merged for one range falls into one bucket of the next.
 */
export const RANGES: Record<RangeName, { spanMs: number; bucketMs: number }> = {
  '5m': { spanMs: 300_000, bucketMs: 1000 },
  '1h': { spanMs: 3_600_000, bucketMs: 10_000 },
  '24h': { spanMs: 86_400_000, bucketMs: 240_000 },
  '7d': { spanMs: 604_800_000, bucketMs: 1_680_000 },
};

export function spanOf(view: View, now: number): Span {
  return typeof view === 'string' ? { from: now - RANGES[view].spanMs, to: now } : view;
}

/** The finest range that reaches this far back. */
export function rangeFor(ageMs: number): RangeName {
  return (['5m', '1h', '24h'] as const).find((name) => ageMs <= RANGES[name].spanMs) ?? '7d';
}
