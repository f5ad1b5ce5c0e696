import type { Sample } from './sample';

/** Three to warm up, and three on each side of the comparison. */
export const MIN_SAMPLES = 9;

const MEMORY_ALLOWANCE = { share: 0.05, megabytes: 2 };
/** Thread pools and scripts come and go. A leak of one in each round is more than this. */
const COUNT_ALLOWANCE = 2;

interface Range {
  lowest: number;
  highest: number;
}

export interface Trend {
  figure: string;
  before: Range;
  after: Range;
  grows: boolean;
}

/**
 * The first third of the run is warm-up; the last third is compared with the second. A leak raises both ends of a
 * figure's range. Passing work moves only the highest value, and memory that V8 gives back for a while only the lowest.
 */
export function trendsOf(samples: readonly Sample[]): Trend[] {
  const third = Math.floor(samples.length / 3);
  return Object.keys(samples[0] ?? {}).map((figure) => {
    const rangeOf = (part: readonly Sample[]): Range => {
      const values = part.map((sample) => sample[figure] ?? 0);
      return { lowest: Math.min(...values), highest: Math.max(...values) };
    };
    const [before, after] = [rangeOf(samples.slice(-2 * third, -third)), rangeOf(samples.slice(-third))];
    const allowance = figure.endsWith('MB')
      ? Math.max(before.lowest * MEMORY_ALLOWANCE.share, MEMORY_ALLOWANCE.megabytes)
      : COUNT_ALLOWANCE;
    const growth = Math.min(after.lowest - before.lowest, after.highest - before.highest);
    return { figure, before, after, grows: growth > allowance };
  });
}
