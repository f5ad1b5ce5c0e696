import { readdirSync, readFileSync, readlinkSync } from 'node:fs';

/** In `/proc/PID/stat`, counted from the field after the parent's id. */
const THREADS_FIELD = 15;

export interface ProcessEntry {
  pid: number;
  parentPid: number;
  /** What `pkill` matches. */
  name: string;
  /** The kernel's letter: `T` is stopped. */
  state: string;
  commandLine: string;
}

/** A live process and its live descendants. */
export function processTree(pid: number): ProcessEntry[] {
  return treesOf((entry) => entry.pid === pid);
}

/**
 * The processes that were started with `home` as their home, and their descendants. i3 detaches what it
 * starts, and Chromium wipes its environment, so neither parentage nor the environment is enough alone.
 */
export function processesAt(home: string): ProcessEntry[] {
  return treesOf(
    ({ pid }) =>
      ifAlive(() => readlinkSync(`/proc/${pid}/cwd`)) === home ||
      ifAlive(() => readFileSync(`/proc/${pid}/environ`, 'utf8'))
        ?.split('\0')
        .includes(`HOME=${home}`) === true,
  );
}

export function signalAll(entries: readonly ProcessEntry[], signal: NodeJS.Signals): void {
  for (const { pid } of entries) ifAlive(() => process.kill(pid, signal));
}

/** Where Electron's main threads are, and any thread that does not sleep. That tells a hang from a busy loop. */
export function describeThreads(entries: readonly ProcessEntry[]): string {
  return entries
    .flatMap(({ pid, name: processName }) =>
      (ifAlive(() => readdirSync(`/proc/${pid}/task`)) ?? []).flatMap((id) => {
        const read = (file: string) => ifAlive(() => readFileSync(`/proc/${pid}/task/${id}/${file}`, 'utf8'));
        const [, name, state] = /\((.*)\) (\w)/.exec(read('stat') ?? '') ?? [];
        const isMain = id === `${pid}` && ['lintel', 'electron'].includes(processName);
        return state !== 'S' || isMain ? `${name} ${state} ${read('wchan')}` : [];
      }),
    )
    .join('; ');
}

function treesOf(isRoot: (entry: ProcessEntry) => boolean): ProcessEntry[] {
  const all = readdirSync('/proc')
    .filter((name) => /^\d+$/.test(name))
    .flatMap((name) => ifAlive(() => readEntry(Number(name))) ?? [])
    .filter((entry) => entry.state !== 'Z');
  const found = new Set(all.filter(isRoot));
  // A Set's iterator also visits what is added on the way.
  for (const { pid } of found) for (const entry of all) if (entry.parentPid === pid) found.add(entry);
  return [...found];
}

function readEntry(pid: number): ProcessEntry {
  const stat = readFileSync(`/proc/${pid}/stat`, 'utf8');
  const nameEnd = stat.lastIndexOf(')');
  const [firstThreadState = '', parentPid, ...rest] = stat.slice(nameEnd + 2).split(' ');
  // Until its last thread has ended, a process keeps its sockets, and so its windows.
  const isEnding = firstThreadState === 'Z' && Number(rest[THREADS_FIELD]) > 1;
  const state = isEnding ? 'D' : firstThreadState;
  const commandLine = readFileSync(`/proc/${pid}/cmdline`, 'utf8').replaceAll('\0', ' ').trim();
  return {
    pid,
    parentPid: Number(parentPid),
    name: stat.slice(stat.indexOf('(') + 1, nameEnd),
    state,
    commandLine,
  };
}

function ifAlive<T>(action: () => T): T | undefined {
  try {
    return action();
  } catch {
    return undefined;
  }
}
