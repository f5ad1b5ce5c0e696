import type { ProcessIdentity } from '../../collectors/processes/identity';
import { KERNEL } from './grouping';

/** What a process uses, or all the processes of a program. */
export interface Usage {
  name: string;
  /** Of a program, that of its oldest process. */
  pid: number;
  threads: number;
  /** Of the whole machine, as in the graph. `null` until there are two scans to compare. */
  cpuPercent: number | null;
  residentBytes: number;
}

export type ListedProcess = Usage & ProcessIdentity;

export interface Program extends Usage {
  /** The oldest comes first. */
  processes: ListedProcess[];
}

export interface ProcessRow extends Usage {
  /** It stays the same from scan to scan. */
  id: string;
  /** For a process of an unfolded program, the id of that program's row. */
  parent?: string;
  /** How many processes it stands for. */
  count: number;
  isUnfolded: boolean;
}

export interface ProcessQuery {
  sortBy: keyof Usage;
  descending: boolean;
  search: string;
  /** The ids of the programs' rows that the user has folded or unfolded, one to a line. */
  toggled?: string;
  /** The id of a row. */
  chosen?: string;
}

export interface Chosen {
  id: string;
  name: string;
  /** The oldest comes first. */
  processes: ProcessIdentity[];
  isOfKernel: boolean;
}

export interface ProcessTable {
  /** The first rows of those that match. */
  rows: ProcessRow[];
  isCut: boolean;
  /** These two count processes. */
  matching: number;
  total: number;
  programs: number;
  /** Unset once it has ended. */
  chosen?: Chosen;
}

export function programFrom(name: string, all: ListedProcess[]): Program {
  const processes = all.toSorted((a, b) => a.startSeconds - b.startSeconds || a.pid - b.pid);
  const sum = (key: 'threads' | 'cpuPercent' | 'residentBytes'): number =>
    processes.reduce((total, process) => total + (process[key] ?? 0), 0);
  const isMeasured = processes.some(({ cpuPercent }) => cpuPercent !== null);
  return {
    name,
    processes,
    pid: processes[0]?.pid ?? 0,
    threads: sum('threads'),
    cpuPercent: isMeasured ? Math.min(100, sum('cpuPercent')) : null,
    residentBytes: sum('residentBytes'),
  };
}

const idOfProgram = ({ name }: Program): string => `program ${name}`;
export const idOfProcess = ({ pid, startSeconds }: ProcessIdentity): string =>
  `process ${pid} ${startSeconds}`;

/** At most `limit` programs, and as many processes of each that is unfolded. */
export function tableOf(programs: Program[], query: ProcessQuery, limit: number): ProcessTable {
  const wanted = query.search.trim().toLowerCase();
  const toggled = new Set(query.toggled?.split('\n'));
  const isNamed = ({ name }: Usage): boolean => name.toLowerCase().includes(wanted);
  const matchingIn = (program: Program): ListedProcess[] =>
    isNamed(program)
      ? program.processes
      : program.processes.filter((process) => isNamed(process) || String(process.pid).startsWith(wanted));

  const found = sorted(
    programs.filter((program) => matchingIn(program).length > 0),
    query,
  );
  let isCut = found.length > limit;
  const rows = found.slice(0, limit).flatMap((program): ProcessRow[] => {
    const [id, count] = [idOfProgram(program), program.processes.length];
    // A program that is found by its processes starts unfolded, to show which.
    const isUnfolded = count > 1 && toggled.has(id) === isNamed(program);
    const inside = isUnfolded ? sorted(matchingIn(program), query) : [];
    isCut ||= inside.length > limit;
    return [
      { ...usageOf(program), id, count, isUnfolded },
      ...inside.slice(0, limit).map((each) => ({
        ...usageOf(each),
        id: idOfProcess(each),
        parent: id,
        count: 1,
        isUnfolded: false,
      })),
    ];
  });
  return {
    rows,
    isCut,
    matching: found.reduce((sum, program) => sum + matchingIn(program).length, 0),
    total: programs.reduce((sum, { processes }) => sum + processes.length, 0),
    programs: found.length,
    chosen: query.chosen ? chosenIn(programs, query.chosen) : undefined,
  };
}

function usageOf({ name, pid, threads, cpuPercent, residentBytes }: Usage): Usage {
  return { name, pid, threads, cpuPercent, residentBytes };
}

function chosenIn(programs: Program[], id: string): Chosen | undefined {
  for (const program of programs) {
    const one = program.processes.find((process) => idOfProcess(process) === id);
    if (!one && idOfProgram(program) !== id) continue;
    const processes = (one ? [one] : program.processes).map(({ pid, startSeconds }) => ({
      pid,
      startSeconds,
    }));
    return { id, name: (one ?? program).name, processes, isOfKernel: program.name === KERNEL };
  }
  return undefined;
}

function sorted<Row extends Usage>(rows: Row[], { sortBy, descending }: ProcessQuery): Row[] {
  const direction = descending ? -1 : 1;
  return rows
    .map((row) => ({ row, key: sortBy === 'name' ? row.name.toLowerCase() : (row[sortBy] ?? -1) }))
    .sort((a, b) => {
      if (a.key !== b.key) return a.key < b.key ? -direction : direction;
      return b.row.residentBytes - a.row.residentBytes || a.row.pid - b.row.pid;
    })
    .map(({ row }) => row);
}
