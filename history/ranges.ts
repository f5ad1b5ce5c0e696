import type { RangeName } from './points';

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
