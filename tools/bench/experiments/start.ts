import { setTimeout as sleep } from 'node:timers/promises';
import { processTree } from '../../../e2e/testbed/processes';
import { readThreads, totalWork } from '../measure/cpu';
import { summarize, type Samples } from '../measure/samples';
import type { Contender } from '../stage/contenders';
import { whileRunning } from '../stage/run';
import type { Setup } from './settings';

export interface Start {
  shownMs: Samples;
  /** Until shortly after that. */
  cpuMs: Samples;
}

const CACHING_MS = 500;

/** The contenders take turns, so that a busy moment hits them alike. The first round only fills the caches. */
export async function measureStarts<Name extends string>(
  { stage, repeats }: Setup,
  contenders: [Name, Contender][],
): Promise<Map<Name, Start>> {
  const runs: { name: Name; shownMs: number; cpuMs: number }[] = [];
  for (let round = 0; round <= Math.ceil(repeats / 2); round++) {
    for (const [name, contender] of contenders) {
      await whileRunning(stage, contender, async ({ pid, shown }) => {
        const shownMs = await shown();
        const { cpuMs } = totalWork(readThreads(processTree(pid)).values());
        if (round > 0) runs.push({ name, shownMs, cpuMs });
        else await sleep(CACHING_MS);
      });
    }
  }
  const samples = (name: Name, field: keyof Start): Samples =>
    summarize(runs.filter((run) => run.name === name).map((run) => run[field]));
  return new Map(
    contenders.map(([name]) => [name, { shownMs: samples(name, 'shownMs'), cpuMs: samples(name, 'cpuMs') }]),
  );
}
