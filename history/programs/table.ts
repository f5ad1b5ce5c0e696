import type { Process } from '../../collectors/processes';
import type { ProcessIdentity } from '../../collectors/processes/identity';
import { KERNEL } from './grouping';
import type { Footprint } from './memory';

/** The kernel cuts a process's name to this length. */
const NAME_BYTES = 15;
const TRAFFIC_KEYS = ['read', 'written', 'received', 'sent'] as const;

/** Bytes a second. `null` until there are two scans, and for a process that may not be read. */
export type Traffic = Record<'read' | 'written' | 'received' | 'sent', number | null>;

/** What a process uses, or all the processes of a row. */
export interface Usage extends Traffic {
  name: string;
  /** Of a program, that of its oldest process. `null` for work whose processes have all ended. */
  pid: number | null;
  threads: number;
  /** Of the whole machine, as in the graph. `null` until there are two scans to compare. */
  cpuPercent: number | null;
  /** Shared pages count once. `null` until it has been measured, which only the rows in view are. */
  memoryBytes: number | null;
}

export interface ListedProcess extends Process {
  traffic?: Traffic;
  cpuPercent: number | null;
  memory?: Footprint;
}

export interface Program {
  name: string;
  /** The oldest comes first. */
  processes: ListedProcess[];
  /** The CPU share of its processes that have ended since the last scan. */
  endedPercent: number;
  /** Traffic that is none of its living processes'. */
  traffic?: Traffic;
  /** What a row without processes stands for, unless that is work that has ended. */
  note?: string;
  /** The programs that may be behind such a row. */
  holders?: string[];
}

export interface ProcessRow extends Usage {
  /** It stays the same from scan to scan. */
  id: string;
  /** For a process of an unfolded program, the id of that program's row. */
  parent?: string;
  /** How many processes it stands for. */
  count: number;
  isUnfolded: boolean;
  isMemoryEstimate: boolean;
  holders?: string[];
}

export interface ProcessQuery {
  /** `disk` and `network` are the sums of their two directions. */
  sortBy: keyof Usage | 'disk' | 'network';
  descending: boolean;
  search: string;
  /** The ids of the programs' rows that the user has folded or unfolded, one to a line. */
  toggled?: string;
  /** The id of a row. */
  chosen?: string;
  /** The rows whose memory is in view, by index. All of them if unset. */
  firstInView?: number;
  lastInView?: number;
  /** Whether traffic is measured. The first query decides. */
  withTransfers?: boolean;
}

export interface Chosen {
  id: string;
  name: string;
  /** The oldest comes first. */
  processes: ProcessIdentity[];
  /** Its program has further processes, which the search leaves out. */
  isPart: boolean;
  isOfKernel: boolean;
  note?: string;
}

export interface ProcessTable {
  /** The first rows of those that match. */
  rows: ProcessRow[];
  isCut: boolean;
  /** These two count processes. */
  matching: number;
  total: number;
  programs: number;
  /** Unset once it has ended, or no longer matches. */
  chosen?: Chosen;
}

/** A row with the processes that it stands for. An action on it reaches these and no others. */
interface Entry {
  row: ProcessRow;
  program: Program;
  processes: ListedProcess[];
  /** The most that its memory can be. */
  residentBytes: number;
}

export const idOfProcess = ({ pid, startSeconds }: ProcessIdentity): string =>
  `process ${pid} ${startSeconds}`;

/** At most `limit` programs, and as many processes of each that is unfolded; and the programs whose memory it needs. */
export function tableOf(
  programs: Program[],
  query: ProcessQuery,
  limit: number,
): { table: ProcessTable; toMeasure: Set<Program> } {
  const found = search(programs, query);
  const toggled = new Set(query.toggled?.split('\n'));
  let isCut = found.length > limit;
  const listed = found.slice(0, limit).flatMap((entry): Entry[] => {
    const { row, program, processes } = entry;
    // A program that is found by some of its processes starts unfolded, to show which.
    row.isUnfolded = row.count > 1 && toggled.has(row.id) !== isPart(entry);
    const inside = row.isUnfolded ? processes.map((each) => processEntry(program, each, row.id)) : [];
    isCut ||= inside.length > limit;
    return [entry, ...sorted(inside, query).slice(0, limit)];
  });

  const { firstInView = 0, lastInView = Infinity } = query;
  const inView = listed.slice(firstInView, lastInView + 1);
  // One that has grown out of view may now belong in it.
  const lowest =
    query.sortBy === 'memoryBytes' && query.descending && inView.findLast(({ row }) => !row.parent);
  const rivals = lowest
    ? found
        .slice(found.indexOf(lowest))
        .filter(({ residentBytes }) => residentBytes > keyOf(lowest, 'memoryBytes'))
    : [];
  return {
    table: {
      rows: listed.map(({ row }) => row),
      isCut,
      matching: sum(found, ({ processes }) => processes.length),
      total: sum(programs, ({ processes }) => processes.length),
      programs: new Set(found.filter(({ row }) => row.count > 0).map(({ program }) => program)).size,
      chosen: query.chosen ? chosenIn(found, query.chosen) : undefined,
    },
    toMeasure: new Set([...inView, ...rivals].map(({ program }) => program)),
  };
}

/** The process with exactly that PID comes first, alone. Each program follows with those of its processes that match. */
function search(programs: Program[], query: ProcessQuery): Entry[] {
  const wanted = query.search.trim().toLowerCase();
  if (wanted === '')
    return sorted(
      programs.map((each) => programEntry(each, each.processes)),
      query,
    );
  const isNamed = ({ name }: { name: string }): boolean =>
    name.toLowerCase().includes(wanted) ||
    (Buffer.byteLength(name) === NAME_BYTES && wanted.startsWith(name.toLowerCase()));
  const exact: Entry[] = [];
  const others = programs.flatMap((program) => {
    const isFound = isNamed(program);
    const matching = program.processes.filter((process) => {
      if (String(process.pid) !== wanted)
        return isFound || isNamed(process) || String(process.pid).startsWith(wanted);
      exact.push(processEntry(program, process));
      return false;
    });
    const [first, second] = matching;
    if (!first) return [];
    return isFound || second ? programEntry(program, matching) : processEntry(program, first);
  });
  return [...exact, ...sorted(others, query)];
}

function programEntry(program: Program, processes: ListedProcess[]): Entry {
  const entry = entryOf(`program ${program.name}`, program.name, program, processes);
  const { row } = entry;
  if (program.endedPercent > 0 && !isPart(entry))
    row.cpuPercent = Math.min(100, (row.cpuPercent ?? 0) + program.endedPercent);
  for (const key of isPart(entry) ? [] : TRAFFIC_KEYS) {
    const rate = program.traffic?.[key] ?? null;
    if (rate !== null) row[key] = (row[key] ?? 0) + rate;
  }
  row.holders = program.holders;
  return entry;
}

function processEntry(program: Program, process: ListedProcess, parent?: string): Entry {
  return entryOf(idOfProcess(process), process.name, program, [process], parent);
}

function entryOf(
  id: string,
  name: string,
  program: Program,
  processes: ListedProcess[],
  parent?: string,
): Entry {
  const total = (amountOf: (process: ListedProcess) => number | null): number | null =>
    processes.some((each) => amountOf(each) !== null) ? sum(processes, (each) => amountOf(each) ?? 0) : null;
  const cpuPercent = total((each) => each.cpuPercent);
  const row = {
    id,
    parent,
    name,
    pid: processes[0]?.pid ?? null,
    count: processes.length,
    threads: sum(processes, ({ threads }) => threads),
    cpuPercent: cpuPercent && Math.min(100, cpuPercent),
    memoryBytes: total(({ memory }) => memory?.bytes ?? null),
    read: total(({ traffic }) => traffic?.read ?? null),
    written: total(({ traffic }) => traffic?.written ?? null),
    received: total(({ traffic }) => traffic?.received ?? null),
    sent: total(({ traffic }) => traffic?.sent ?? null),
    isMemoryEstimate: processes.some(({ memory }) => memory?.isEstimate),
    isUnfolded: false,
  };
  return { row, program, processes, residentBytes: sum(processes, ({ residentBytes }) => residentBytes) };
}

function isPart({ program, processes }: Entry): boolean {
  return processes.length < program.processes.length;
}

function chosenIn(found: Entry[], id: string): Chosen | undefined {
  for (const entry of found) {
    const one = entry.processes.find((process) => idOfProcess(process) === id);
    if (!one && entry.row.id !== id) continue;
    return {
      id,
      name: (one ?? entry.row).name,
      processes: (one ? [one] : entry.processes).map(({ pid, startSeconds }) => ({ pid, startSeconds })),
      isPart: isPart(entry),
      isOfKernel: entry.program.name === KERNEL,
      note: entry.program.note,
    };
  }
  return undefined;
}

/** A row that has yet to be measured stands as high as its memory can be. */
function keyOf({ row, residentBytes }: Entry, column: Exclude<ProcessQuery['sortBy'], 'name'>): number {
  if (column === 'disk') return (row.read ?? 0) + (row.written ?? 0);
  if (column === 'network') return (row.received ?? 0) + (row.sent ?? 0);
  return row[column] ?? (column === 'memoryBytes' ? residentBytes : -1);
}

function sorted(entries: Entry[], { sortBy, descending }: ProcessQuery): Entry[] {
  const direction = descending ? -1 : 1;
  return entries
    .map((entry) => ({ entry, key: sortBy === 'name' ? entry.row.name.toLowerCase() : keyOf(entry, sortBy) }))
    .sort((a, b) => {
      if (a.key !== b.key) return a.key < b.key ? -direction : direction;
      return b.entry.residentBytes - a.entry.residentBytes || keyOf(a.entry, 'pid') - keyOf(b.entry, 'pid');
    })
    .map(({ entry }) => entry);
}

export function sum<Item>(items: Iterable<Item>, amountOf: (item: Item) => number): number {
  let total = 0;
  for (const item of items) total += amountOf(item);
  return total;
}
