import type { Culprit } from './points';

/** By program, each column's amount times the seconds for which it was seen: bytes, or percent-seconds of the CPU. */
export type Used = Map<string, number[]>;

/** One reading of a series, or several that have been merged. */
export interface Sample {
  /** Its end, in milliseconds since the epoch. */
  time: number;
  /** How much time it stands for. */
  ms: number;
  /** One for each column. */
  means: readonly number[];
  peaks: readonly number[];
  /** Who was behind the peak of the highest column. */
  culprits?: Culprit[];
  /** Of a merged sample, the sum of the culprits of all its parts. */
  used?: Used;
}

/** A merged sample keeps the sums of this many programs. */
const MAX_USERS = 6;
/** The culprits of a merged sample without sums were seen for a tick, which by default is this long. */
const TICK_MS = 5000;

/** Whether the culprits of a lower sample may stand for a peak that has none of its own. */
export function mayExplain(lower: number, peak: number): boolean {
  return lower >= peak / 2;
}

export function merged(earlier: Sample, later: Sample): Sample {
  const total = earlier.ms + later.ms;
  // Two bars may have sampled the same seconds.
  const ms = Math.min(total, Math.max(later.ms, later.time - earlier.time + earlier.ms));
  const [low, high] = heightOf(earlier) > heightOf(later) ? [later, earlier] : [earlier, later];
  const isNamed = earlier.culprits ?? earlier.used ?? later.culprits ?? later.used;
  return {
    time: later.time,
    ms,
    means: earlier.means.map((mean, at) => mean + (((later.means[at] ?? 0) - mean) * later.ms) / total),
    peaks: earlier.peaks.map((peak, at) => Math.max(peak, later.peaks[at] ?? 0)),
    culprits: high.culprits ?? (mayExplain(heightOf(low), heightOf(high)) ? low.culprits : undefined),
    used: isNamed && new Map(largestFirst(usedIn([earlier, later])).slice(0, MAX_USERS)),
  };
}

export function heightOf({ peaks }: Pick<Sample, 'peaks'>): number {
  return Math.max(...peaks);
}

/** `shareOf` tells how much of a sample counts. */
export function usedIn(samples: readonly Sample[], shareOf: (sample: Sample) => number = () => 1): Used {
  const sums: Used = new Map();
  for (const sample of samples) {
    const share = shareOf(sample);
    if (share <= 0) continue;
    for (const [name, amounts] of sample.used ?? usedByCulprits(sample)) {
      const earlier = sums.get(name);
      sums.set(
        name,
        amounts.map((amount, at) => amount * share + (earlier?.[at] ?? 0)),
      );
    }
  }
  return sums;
}

export function largestFirst(used: Used): [string, number[]][] {
  const total = (amounts: number[]): number => amounts.reduce((a, b) => a + b, 0);
  return [...used].sort(([, a], [, b]) => total(b) - total(a));
}

function usedByCulprits({ ms, means, peaks, culprits = [] }: Sample): [string, number[]][] {
  const isMerged = peaks.some((peak, at) => peak !== means[at]);
  const seconds = (isMerged ? Math.min(ms, TICK_MS) : ms) / 1000;
  return culprits.flatMap(({ name, amount, amounts = [amount] }) =>
    name === null ? [] : [[name, amounts.map((each) => each * seconds)]],
  );
}
