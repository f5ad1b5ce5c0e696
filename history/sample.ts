import type { Culprit } from './points';

/** One reading of a series, or several that have been merged. */
export interface Sample {
  /** Its end, in milliseconds since the epoch. */
  time: number;
  /** How much time it stands for. */
  ms: number;
  /** One for each column. */
  means: readonly number[];
  peaks: readonly number[];
  /** Who was behind the peak of the first column. */
  culprits?: Culprit[];
}

/** Whether the culprits of a lower sample may stand for a peak that has none of its own. */
export function mayExplain(lower: number, peak: number): boolean {
  return lower >= peak / 2;
}

export function merged(earlier: Sample, later: Sample): Sample {
  const total = earlier.ms + later.ms;
  const [low, high] = heightOf(earlier) > heightOf(later) ? [later, earlier] : [earlier, later];
  return {
    time: later.time,
    // Two bars may have sampled the same seconds.
    ms: Math.min(total, Math.max(later.ms, later.time - earlier.time + earlier.ms)),
    means: earlier.means.map((mean, at) => mean + (((later.means[at] ?? 0) - mean) * later.ms) / total),
    peaks: earlier.peaks.map((peak, at) => Math.max(peak, later.peaks[at] ?? 0)),
    culprits: high.culprits ?? (mayExplain(heightOf(low), heightOf(high)) ? low.culprits : undefined),
  };
}

function heightOf({ peaks }: Sample): number {
  return peaks[0] ?? 0;
}
