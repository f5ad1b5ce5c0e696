import { setTimeout as sleep } from 'node:timers/promises';
import { processTree } from '../../../e2e/testbed/processes';
import { totalWork, watchThreads, type ThreadWork, type Work } from '../measure/cpu';
import { readMemory, type TreeMemory } from '../measure/memory';
import type { Contender } from '../stage/contenders';
import { whileRunning } from '../stage/run';
import type { Setup } from './settings';

/** Work is per second. */
export interface Steady extends Work {
  threads: ThreadWork[];
  memory: TreeMemory;
}

/** What a contender costs while nobody touches the desktop. */
export function measureSteady(
  { stage, warmUpSeconds, seconds }: Setup,
  contender: Contender,
): Promise<Steady> {
  return whileRunning(stage, contender, async ({ pid, shown }) => {
    await shown();
    await sleep(warmUpSeconds * 1000);
    const threads = await watchThreads(processTree(pid), seconds);
    const memory = readMemory(processTree(pid));
    return { ...totalWork(threads), threads, memory };
  });
}
