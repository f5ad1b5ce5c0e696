import { setTimeout as sleep } from 'node:timers/promises';
import { processTree } from '../../../e2e/testbed/processes';
import { totalWork, watchThreads, type ThreadWork, type Work } from '../measure/cpu';
import { readMemory, type TreeMemory } from '../measure/memory';
import type { Contender } from '../stage/contenders';
import { whileRunning } from '../stage/run';
import type { AnyStage } from '../stage/stage';
import type { Setup } from './settings';

/** Work is per second. */
export interface Steady extends Work {
  threads: ThreadWork[];
  xServerCpuMs: number;
  memory: TreeMemory;
}

/** What a contender costs while nobody touches the desktop. */
export function measureSteady(
  { stage, warmUpSeconds, seconds }: Setup<AnyStage>,
  contender: Contender,
): Promise<Steady> {
  return whileRunning(stage, contender, async ({ pid, shown }) => {
    await shown();
    await sleep(warmUpSeconds * 1000);
    const [threads, xServer] = await Promise.all([
      watchThreads(processTree(pid), seconds),
      watchThreads(stage.desktop.processes(stage.names.server), seconds),
    ]);
    const memory = readMemory(processTree(pid));
    return { ...totalWork(threads), threads, xServerCpuMs: totalWork(xServer).cpuMs, memory };
  });
}
