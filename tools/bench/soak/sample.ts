import { readdirSync, readFileSync, rmSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { processTree, until, type ProcessEntry } from '../../../e2e/testbed';
import type { Scene } from './scene';

/** For the garbage's pages to go back to the kernel. */
const RELEASING_MS = 3000;

/** Figures by their column's heading. Those of memory end in `MB`. */
export type Sample = Record<string, number>;

/** Measures the two Lintels that live through the whole run. */
export async function takeSample({ desktop, display, dock, status }: Scene): Promise<Sample> {
  const electron = processTree(dock.pid ?? 0).filter(({ name }) => /^(lintel|electron)/i.test(name));
  const main = electron.filter(({ parentPid }) => parentPid === dock.pid);
  const renderers = electron.filter(({ commandLine }) => commandLine.includes('--type=renderer'));
  const others = electron.filter((entry) => !main.includes(entry) && !renderers.includes(entry));
  const line = processTree(status.pid ?? 0).filter(({ pid }) => pid === status.pid);
  const dockHeap = await collectGarbage(desktop.home, main[0]?.pid);
  const lineHeap = await collectGarbage(desktop.home, status.pid);
  await sleep(RELEASING_MS);
  return {
    'main MB': sum(main, privateMegabytes),
    'main heap MB': dockHeap.own / 2 ** 20,
    'renderer MB': sum(renderers, privateMegabytes),
    'page heap MB': dockHeap.pages / 2 ** 20,
    'zygotes MB': sum(others, privateMegabytes),
    'dock fds': sum(electron, countOf('fd')),
    'dock threads': sum(electron, countOf('task')),
    'status MB': sum(line, privateMegabytes),
    'status heap MB': lineHeap.own / 2 ** 20,
    'status fds': sum(line, countOf('fd')),
    'status threads': sum(line, countOf('task')),
    'server MB': sum(desktop.processes(display.server), privateMegabytes),
    windows: await display.windowCount(),
    processes: desktop.processes().length,
  };
}

/** Gives the bytes that are still in use in the JavaScript heaps of a process and of its pages. */
async function collectGarbage(
  home: string,
  pid: number | undefined,
): Promise<{ own: number; pages: number }> {
  if (pid === undefined) throw new Error('a Lintel has ended');
  const path = `${home}/run/heap-${pid}`;
  rmSync(path, { force: true });
  process.kill(pid, 'SIGWINCH');
  return until('the garbage to be collected', () => JSON.parse(readFileSync(path, 'utf8')));
}

function sum(entries: readonly ProcessEntry[], measure: (pid: number) => number): number {
  return entries.reduce((total, { pid }) => {
    try {
      return total + measure(pid);
    } catch (error) {
      // It has ended since it was listed.
      if (['ENOENT', 'ESRCH'].includes((error as NodeJS.ErrnoException).code ?? '')) return total;
      throw error;
    }
  }, 0);
}

// Clean pages are left out: they count as private or not by who else has Electron's files mapped.
function privateMegabytes(pid: number): number {
  const rollup = readFileSync(`/proc/${pid}/smaps_rollup`, 'utf8');
  const kilobytes = (field: string): number =>
    Number(new RegExp(`^${field}: +(\\d+)`, 'm').exec(rollup)?.[1] ?? 0);
  return (kilobytes('Private_Dirty') + kilobytes('Swap')) / 1024;
}

function countOf(folder: 'fd' | 'task'): (pid: number) => number {
  return (pid) => readdirSync(`/proc/${pid}/${folder}`).length;
}
