import type { Sample } from './sample';

/** Three to warm up, and three on each side of the comparison. */
export const MIN_SAMPLES = 9;

const MEMORY_ALLOWANCE = { share: 0.05, megabytes: 2 };
/** Thread pools and scripts come and go. A leak of one in each round is more than this. */
const COUNT_ALLOWANCE = 2;

export interface Trend {
  figure: string;
  before: number;
  after: number;
  grows: boolean;
}

/**
 * The first third of the run is warm-up; the last third is compared with the second. Each counts by its lowest
 * value: garbage and passing work only ever add to a figure, while a leak raises its floor.
 */
export function trendsOf(samples: readonly Sample[]): Trend[] {
  const third = Math.floor(samples.length / 3);
  return Object.keys(samples[0] ?? {}).map((figure) => {
    const floorOf = (part: readonly Sample[]): number =>
      Math.min(...part.map((sample) => sample[figure] ?? 0));
    const [before, after] = [floorOf(samples.slice(-2 * third, -third)), floorOf(samples.slice(-third))];
    const allowance = figure.endsWith('MB')
      ? Math.max(before * MEMORY_ALLOWANCE.share, MEMORY_ALLOWANCE.megabytes)
      : COUNT_ALLOWANCE;
    return { figure, before, after, grows: after - before > allowance };
  });
}
