import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import { processTree, signalAll } from '../../../e2e/testbed/processes';
import { until } from '../../../e2e/testbed/until';
import { firstOutput, type Stage } from './stage';

/** A command that occupies the machine, and prints a line once it does. */
export type Load = readonly string[];

export const IN_USE: Load = ['env', 'node', join(import.meta.dirname, '../programs/in-use.cjs')];

export function sleepers(count: number, busyLoops = 0): Load {
  const start = (times: number, command: string): string => `for _ in $(seq ${times}); do ${command} & done`;
  const starts = [start(count, 'sleep infinity'), start(busyLoops, 'while :; do :; done')];
  return ['sh', '-c', `${starts.join('; ')}; echo; wait`];
}

/** Every core is busy, among so many processes that sleep. */
export function busy(count: number): Load {
  return sleepers(count, availableParallelism());
}

export async function whileLoaded<Result>(
  stage: Stage,
  load: Load | undefined,
  task: () => Promise<Result>,
): Promise<Result> {
  if (!load) return task();
  const child = stage.spawn(load);
  const { pid } = child;
  if (!pid) throw new Error(`cannot start ${load.join(' ')}`);
  try {
    await firstOutput(child);
    return await task();
  } finally {
    signalAll(processTree(pid), 'SIGKILL');
    await until('the load to end', () => processTree(pid).length === 0);
  }
}
