import { setTimeout as sleep } from 'node:timers/promises';
import { median } from '../measure/median';
import type { Contender } from '../stage/contenders';
import { whileRunning } from '../stage/run';
import type { Setup } from './settings';

const CACHING_MS = 500;

/** The contenders take turns, so that a busy moment hits them alike. The first round only fills the caches. */
export async function measureStarts<Name extends string>(
  { stage, repeats }: Setup,
  contenders: [Name, Contender][],
): Promise<Map<Name, number>> {
  const runs = new Map<Name, number[]>(contenders.map(([name]) => [name, []]));
  for (let round = 0; round <= Math.ceil(repeats / 2); round++) {
    for (const [name, contender] of contenders) {
      await whileRunning(stage, contender, async ({ shown }) => {
        const shownMs = await shown();
        if (round > 0) runs.get(name)?.push(shownMs);
        else await sleep(CACHING_MS);
      });
    }
  }
  return new Map([...runs].map(([name, times]) => [name, median(times)]));
}
