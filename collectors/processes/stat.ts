/** USER_HZ, the unit of the times in procfs. It is 100 on every architecture that Node runs on. */
const TICKS_PER_SECOND = 100;
const PF_FORKNOEXEC = 0x40;
const PF_KTHREAD = 0x200000;

/** One `/proc/<pid>/stat`. */
export interface Stat {
  pid: number;
  parentPid: number;
  sessionId: number;
  isOfKernel: boolean;
  /** It has started no program of its own, so it may share all its pages with its parent. */
  isFork: boolean;
  /** It has ended, and is listed only until its parent has waited for it. */
  isZombie: boolean;
  /** Outside text: the process chooses it. */
  name: string;
  threads: number;
  /** Seconds after boot. With the pid, it tells a process from a later one of the same number. */
  startSeconds: number;
  cpuSeconds: number;
  /** The CPU time of the children that have ended and been waited for. */
  endedChildrenCpuSeconds: number;
  residentPages: number;
  pageFaults: number;
}

/** `null` for a text that is no such line, as when the process ended during the read. */
export function parseStat(text: string): Stat | null {
  // The name may hold spaces, brackets and line breaks, so it runs to the last bracket.
  const open = text.indexOf(' (');
  const close = text.lastIndexOf(') ');
  if (open < 1 || close < open) return null;
  const fields = text.slice(close + 2).split(' ', 22);
  // Numbered as in proc_pid_stat(5), where the first field after the name is the third.
  const field = (position: number): number => Number(fields[position - 3]);
  const numbers = {
    pid: Number(text.slice(0, open)),
    parentPid: field(4),
    sessionId: field(6),
    cpuSeconds: (field(14) + field(15)) / TICKS_PER_SECOND,
    endedChildrenCpuSeconds: (field(16) + field(17)) / TICKS_PER_SECOND,
    threads: field(20),
    startSeconds: field(22) / TICKS_PER_SECOND,
    residentPages: field(24),
    pageFaults: field(10) + field(12),
  };
  if (!Object.values(numbers).every((value) => value >= 0 && value < Infinity)) return null;
  return {
    ...numbers,
    name: printable(text.slice(open + 2, close)),
    isOfKernel: (field(9) & PF_KTHREAD) !== 0,
    isFork: (field(9) & PF_FORKNOEXEC) !== 0,
    // With further threads, only the first has ended.
    isZombie: fields[0] === 'Z' && numbers.threads <= 1,
  };
}

/** Read and written, or received and sent. */
export type InAndOut = [number, number];

/** What `/proc/<pid>/io` counts of drives. A write counts once it is in the cache, which may be before the drive has it. */
export function parseIo(text: string): InAndOut | null {
  const [, read, written] = /^read_bytes: (\d+)\nwrite_bytes: (\d+)$/m.exec(text) ?? [];
  return written === undefined ? null : [Number(read), Number(written)];
}

/** Also makes a copy: a slice would keep the whole line alive for as long as the history holds the name. */
export function printable(name: string): string {
  return Buffer.from(name.replace(/[\p{Cc}\p{Bidi_Control}]/gu, '\uFFFD')).toString();
}
