import type { InAndOut, Process, ProcessesValue } from '../collectors/processes';
import { finderIn } from './process-changes';
import { programsOf } from './programs/grouping';
import { childrenOf, endedBetween } from './spikes/blame';

export const OTHER_USERS = 'other users';
export const UNATTRIBUTED = 'UDP and other';

/** Bytes that a program has moved. */
export interface Moved {
  program: string;
  /** Unset if it has ended, or may not be read. */
  process?: Process;
  bytes: InAndOut;
}

export interface Transfers {
  moved: Moved[];
  /** What the devices themselves have counted. */
  total: InAndOut;
}

const NOTHING: InAndOut = [0, 0];
/** Headers of packets and a filesystem's own records are no program's, and no news. */
const OVERHEAD_SHARE = 0.15;
/** The kernel writes out what is in its cache within this time. */
const WRITEBACK_SECONDS = 45;

const plus = (a: InAndOut, b: InAndOut): InAndOut => [a[0] + b[0], a[1] + b[1]];
/** Never less than nothing. */
export const less = (a: InAndOut, b: InAndOut): InAndOut => [
  Math.max(0, a[0] - b[0]),
  Math.max(0, a[1] - b[1]),
];
export const times = (a: InAndOut, factor: number): InAndOut => [a[0] * factor, a[1] * factor];
export const both = (a: InAndOut): number => a[0] + a[1];
export const bytesOf = (all: readonly { bytes: InAndOut }[]): InAndOut =>
  all.reduce((sum, { bytes }) => plus(sum, bytes), NOTHING);

export function byProgram(moved: readonly Moved[]): Moved[] {
  const sums = new Map<string, InAndOut>();
  for (const { program, bytes } of moved) sums.set(program, plus(sums.get(program) ?? NOTHING, bytes));
  return [...sums].map(([program, bytes]) => ({ program, bytes }));
}

/** What no program explains, unless that is just overhead. */
export function restOf({ moved, total }: Transfers): InAndOut {
  const rest = less(total, bytesOf(moved));
  return both(rest) > both(total) * OVERHEAD_SHARE ? rest : NOTHING;
}

/** Remembers what programs have written and the drives have not yet, so that it is not taken for somebody else's. */
export class WriteCache {
  private writers = new Map<string, { bytes: number; uptimeSeconds: number }>();

  /** By program, with each write counted when it reaches the drive, as in the graph. */
  reachingDrives({ moved, total }: Transfers, { uptimeSeconds }: ProcessesValue): Moved[] {
    const waiting = [...this.writers]
      .filter(([, cached]) => uptimeSeconds - cached.uptimeSeconds < WRITEBACK_SECONDS)
      .map(([program, { bytes }]): Moved => ({ program, bytes: [0, bytes] }));
    const all = byProgram([...moved, ...waiting]);
    const share = Math.min(1, total[1] / (bytesOf(all)[1] || 1));
    const active = new Set(moved.flatMap(({ program, bytes }) => (bytes[1] > 0 ? program : [])));
    this.writers = new Map(
      all.map(({ program, bytes }) => {
        const earlier = active.has(program) ? undefined : this.writers.get(program);
        return [
          program,
          { bytes: bytes[1] * (1 - share), uptimeSeconds: earlier?.uptimeSeconds ?? uptimeSeconds },
        ];
      }),
    );
    return all.map(({ program, bytes }) => ({ program, bytes: [bytes[0], bytes[1] * share] }));
  }
}

/** Who read and wrote between two scans. */
export function diskBetween(before: ProcessesValue, after: ProcessesValue): Transfers {
  const [programOf, findBefore, endedByParent] = [
    programsOf(after),
    finderIn(before),
    endedBetween(before, after),
  ];
  const moved = after.processes.flatMap((process): Moved | [] => {
    const earlier = findBefore(process);
    const start = earlier ? earlier.diskBytes : process.startSeconds >= before.uptimeSeconds && NOTHING;
    if (!process.diskBytes || !start) return [];
    // Whoever waits for a process is credited with the bytes of its whole life.
    const ended = (endedByParent.get(process.pid) ?? []).map((child) => ({
      child,
      bytes: child.diskBytes ?? NOTHING,
    }));
    // Of one that could not be read, as after `sudo`, it is not known how many are new.
    if (ended.some(({ child }) => !child.diskBytes)) return [];
    const bytes = less(process.diskBytes, plus(start, bytesOf(ended)));
    if (both(bytes) === 0) return [];
    const ownSeconds = process.cpuSeconds - (earlier?.cpuSeconds ?? 0);
    const childSeconds = process.endedChildrenCpuSeconds - (earlier?.endedChildrenCpuSeconds ?? 0);
    if (childSeconds <= ownSeconds) return { program: programOf(process), process, bytes };
    const [busiest] = ended.sort((a, b) => both(b.bytes) - both(a.bytes));
    const wentOn = busiest && both(busiest.bytes) >= both(bytes) / 10;
    return { program: wentOn ? programsOf(before)(busiest.child) : childrenOf(programOf(process)), bytes };
  });
  return {
    moved,
    total: less(after.driveBytes ?? NOTHING, before.driveBytes ?? after.driveBytes ?? NOTHING),
  };
}

/** Who received and sent between two scans: on one interface, or else on the whole machine. */
export function networkBetween(before: ProcessesValue, after: ProcessesValue, link?: string): Transfers {
  const [old, now] = [before.sockets, after.sockets];
  if (!old || !now) return { moved: [], total: NOTHING };
  const [programOf, byPid] = [programsOf(after), new Map(after.processes.map((each) => [each.pid, each]))];
  const earlier = new Map(old.tcp.map(({ inode, bytes }) => [inode, bytes]));
  const flows = now.tcp.flatMap(({ inode, pid, ...flow }) => {
    const [process, bytes] = [byPid.get(pid ?? 0), less(flow.bytes, earlier.get(inode) ?? NOTHING)];
    return both(bytes) > 0
      ? { program: process ? programOf(process) : OTHER_USERS, process, link: flow.link, bytes }
      : [];
  });
  const links = now.links.map((each) => ({
    ...each,
    bytes: less(each.bytes, old.links.find(({ name }) => name === each.name)?.bytes ?? each.bytes),
  }));
  if (link !== undefined)
    return {
      moved: flows.filter((each) => each.link === link),
      total: bytesOf(links.filter(({ name }) => name === link)),
    };

  const roles = new Map(links.map(({ name, role }) => [name, role]));
  const total = bytesOf(links.filter(({ role }) => role === 'card'));
  const leaving = flows.filter((each) => roles.get(each.link) !== 'inner');
  const tunnelled = both(bytesOf(leaving.filter((each) => roles.get(each.link) === 'tunnel')));
  // A VPN over TCP carries the same bytes again, in one connection. Then there are more than the cards have seen.
  const isCountedTwice = tunnelled > 0 && both(bytesOf(leaving)) - both(total) > tunnelled / 2;
  const [carrier] = leaving
    .filter(
      (each) => isCountedTwice && roles.get(each.link) === 'card' && both(each.bytes) >= tunnelled * 0.9,
    )
    .sort((a, b) => both(a.bytes) - both(b.bytes));
  return { moved: leaving.filter((each) => each !== carrier), total };
}

/** Whether a connection of this program has closed between two scans. */
export function hasHungUp(program: string | null, before: ProcessesValue, after: ProcessesValue): boolean {
  const open = new Set(after.sockets?.tcp.map(({ inode }) => inode));
  const pids = new Set(before.sockets?.tcp.flatMap(({ inode, pid }) => (open.has(inode) ? [] : pid)));
  return before.processes.some((each) => pids.has(each.pid) && programsOf(before)(each) === program);
}

/** The programs that may be behind the traffic which no TCP connection explains. */
export function udpHolders(scan: ProcessesValue): string[] {
  const pids = new Set(scan.sockets?.udpPids);
  const holders = scan.processes
    .filter(({ pid }) => pids.has(pid))
    .sort((a, b) => b.cpuSeconds - a.cpuSeconds);
  return [...new Set(holders.map(programsOf(scan)))];
}
