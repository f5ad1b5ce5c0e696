import { readdirSync, readFileSync, statSync, type Stats } from 'node:fs';
import type { ProcessEntry } from '../../../e2e/testbed/processes';
import { kindOf, unlessGone } from './cpu';

export interface Memory {
  pssMB: number;
  /** Pages that no other process maps. */
  privateMB: number;
  /** The part of PSS that no file backs. It alone does not depend on what else runs. */
  heapMB: number;
}

export interface TreeMemory extends Memory {
  processes: (Memory & { label: string })[];
  /** Processes outside the tree that run the same executable, and so take a share of its pages. */
  sharers: number;
}

export function readMemory(tree: readonly ProcessEntry[]): TreeMemory {
  const processes = tree.flatMap(
    (entry) => unlessGone(() => ({ label: kindOf(entry), ...memoryOf(entry.pid) })) ?? [],
  );
  const sum = (field: keyof Memory): number => processes.reduce((total, one) => total + one[field], 0);
  const totals = { pssMB: sum('pssMB'), privateMB: sum('privateMB'), heapMB: sum('heapMB') };
  return { ...totals, processes, sharers: countSharers(tree) };
}

function memoryOf(pid: number): Memory {
  const rollup = readFileSync(`/proc/${pid}/smaps_rollup`, 'utf8');
  const megabytes = (field: string): number =>
    Number(new RegExp(`^${field}: +(\\d+)`, 'm').exec(rollup)?.[1]) / 1024;
  return {
    pssMB: megabytes('Pss'),
    privateMB: megabytes('Private_Clean') + megabytes('Private_Dirty'),
    heapMB: megabytes('Pss_Anon') + megabytes('Pss_Shmem'),
  };
}

function countSharers(tree: readonly ProcessEntry[]): number {
  const own = tree.map(({ pid }) => `${pid}`);
  // The dock's tree starts with its supervisor.
  const executable = executableOf(`${(tree.find(({ name }) => name === 'lintel') ?? tree[0])?.pid}`);
  return readdirSync('/proc').filter((pid) => {
    const other = /^\d+$/.test(pid) && !own.includes(pid) && executableOf(pid);
    return other && other.ino === executable?.ino && other.dev === executable.dev;
  }).length;
}

function executableOf(pid: string): Stats | undefined {
  try {
    return statSync(`/proc/${pid}/exe`);
  } catch {
    // A kernel thread, or another user's process.
    return undefined;
  }
}
