import { readdirSync, readFileSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import type { ProcessEntry } from '../../../e2e/testbed/processes';

export interface Work {
  cpuMs: number;
  wakeUps: number;
}

export interface ThreadWork extends Work {
  pid: number;
  /** The kind of process, then the thread's name. */
  label: string;
}

/** A thread that ends takes its counters with it, so they are read on the way as well. */
const SAMPLE_SECONDS = 2;

/** Each thread's work since it began, by thread id. */
export function readThreads(processes: readonly ProcessEntry[]): Map<string, ThreadWork> {
  const threads = new Map<string, ThreadWork>();
  for (const entry of processes) {
    const { pid } = entry;
    for (const id of unlessGone(() => readdirSync(`/proc/${pid}/task`)) ?? []) {
      unlessGone(() => {
        const read = (file: string): string => readFileSync(`/proc/${pid}/task/${id}/${file}`, 'utf8');
        const status = read('status');
        threads.set(id, {
          pid,
          label: `${kindOf(entry)}: ${id === `${pid}` ? 'main' : /^Name:\t(.*)/.exec(status)?.[1]}`,
          cpuMs: parseInt(read('schedstat')) / 1e6,
          wakeUps: Number(/^voluntary_ctxt_switches:\t(\d+)/m.exec(status)?.[1]),
        });
      });
    }
  }
  return threads;
}

/** Each thread's work per second, over the given time. */
export async function watchThreads(
  processes: readonly ProcessEntry[],
  seconds: number,
): Promise<ThreadWork[]> {
  // Half-way between ticks, so that the time holds a whole number of them and no sample falls on one.
  await sleep(1500 - (Date.now() % 1000));
  const startedAt = Date.now();
  const first = readThreads(processes);
  const last = new Map(first);
  for (let passed = 0; passed < seconds;) {
    passed = Math.min(seconds, passed + SAMPLE_SECONDS);
    await sleep(startedAt + passed * 1000 - Date.now());
    for (const [id, thread] of readThreads(processes)) last.set(id, thread);
  }
  return [...last].map(([id, thread]) => ({
    ...thread,
    cpuMs: (thread.cpuMs - (first.get(id)?.cpuMs ?? 0)) / seconds,
    wakeUps: (thread.wakeUps - (first.get(id)?.wakeUps ?? 0)) / seconds,
  }));
}

export function totalWork(threads: Iterable<Work>): Work {
  return [...threads].reduce(
    (sum, { cpuMs, wakeUps }) => ({ cpuMs: sum.cpuMs + cpuMs, wakeUps: sum.wakeUps + wakeUps }),
    { cpuMs: 0, wakeUps: 0 },
  );
}

export function kindOf({ name, commandLine }: ProcessEntry): string {
  return /--type=(\S+)/.exec(commandLine)?.[1] ?? name;
}

export function unlessGone<Result>(read: () => Result): Result | undefined {
  try {
    return read();
  } catch (error) {
    if (['ENOENT', 'ESRCH'].includes((error as NodeJS.ErrnoException).code ?? '')) return undefined;
    throw error;
  }
}
