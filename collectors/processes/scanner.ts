import type { Files } from '../../system/files';
import { libcFunction } from '../../system/native';
import type { System } from '../../system/system';
import { parseIo, parseStat, type InAndOut, type Stat } from './stat';

/** After so many, the clock and the pointer get their turn. */
const READS_AT_ONCE = 100;
/** Listing a process and asking its clock cost about this share of reading its `stat`. */
export const CLOCK_COST = 1 / 25;
/** How many of the latest PIDs are tried for new processes, and how many of those are read. */
const MAX_NEW_PIDS = 256;
const MAX_NEW_PROCESSES = 32;
const MAX_GENERATIONS = 16;

export const getpagesize = libcFunction<[]>('int getpagesize()');

export interface Process extends Omit<Stat, 'residentPages' | 'pageFaults'> {
  residentBytes: number;
  /** A page for each fault that it has had. */
  faultedBytes: number;
  /** Read and written on drives, with its ended children's. `null` if it may not be read, and unset if not asked for. */
  diskBytes?: InAndOut | null;
}

interface Known {
  process: Process;
  /** Its CPU clock just before it was read. */
  clock: number | undefined;
  readAt: number;
}

/** What outlives a scanner. */
interface Memory {
  known: Map<number, Known>;
  /** The known processes that no scan has listed yet. */
  unlisted: Set<number>;
}

const memoryByFiles = new WeakMap<Files, Memory>();

/** Reads the `stat` of the processes that have run since their last read. */
export class Scanner {
  /** The work so far, in reads of a `stat`. */
  cost = 0;
  private readonly memory: Memory;
  private closed = false;

  constructor(
    private readonly system: System,
    private readonly withDiskBytes = false,
  ) {
    this.memory = memoryByFiles.get(system.files) ?? {
      known: new Map(),
      unlisted: new Set(),
    };
    memoryByFiles.set(system.files, this.memory);
  }

  /** Every process. One that sleeps can still lose pages to swap, so it is read again after `maxAgeMs`. */
  async scan(maxAgeMs = Infinity): Promise<Process[]> {
    const { known, unlisted } = this.memory;
    const pids = new Set(await this.list());
    for (const [pid, { process }] of known) {
      const isOrphan = process.parentPid > 0 && !pids.has(process.parentPid);
      if (isOrphan || !pids.has(pid)) known.delete(pid);
    }
    unlisted.clear();
    return this.look(pids, this.system.time.monotonic() - maxAgeMs);
  }

  /** These processes, those whose PIDs were given out after `afterPid`, and the ancestors of both. */
  async follow(pids: readonly number[], afterPid: number, lastPid: number): Promise<Process[]> {
    const { known, unlisted } = this.memory;
    const asked = new Set<number>();
    const found: Process[] = [];
    let wanted = new Set([...pids, ...(await this.newPids(afterPid, lastPid))]);
    for (let generation = 0; wanted.size > 0 && generation < MAX_GENERATIONS; generation++) {
      for (const pid of wanted) {
        asked.add(pid);
        if (!known.has(pid)) unlisted.add(pid);
      }
      found.push(...(await this.look(wanted)));
      wanted = new Set(found.map(({ parentPid }) => parentPid).filter((pid) => pid > 0 && !asked.has(pid)));
    }
    // Or a long build would pile them up.
    for (const pid of unlisted) if (!asked.has(pid) && unlisted.delete(pid)) known.delete(pid);
    return found;
  }

  close(): void {
    this.closed = true;
  }

  private async list(): Promise<number[]> {
    return (await this.system.files.list('/proc')).map(Number).filter((pid) => pid > 0);
  }

  private async newPids(afterPid: number, lastPid: number): Promise<number[]> {
    // The numbers start again from the bottom once they run out.
    const firstPid = Math.max(lastPid < afterPid ? 0 : afterPid, lastPid - MAX_NEW_PIDS) + 1;
    const pids: number[] = [];
    for (let pid = lastPid; pid >= firstPid && pids.length < MAX_NEW_PROCESSES; pid--) {
      // A thread has a `stat` too, but no such clock.
      const clock = this.clockOf(pid);
      if (clock === undefined)
        return (await this.list())
          .filter((each) => each >= firstPid && each <= lastPid)
          .slice(-MAX_NEW_PROCESSES);
      if (clock !== null) pids.push(pid);
    }
    return pids;
  }

  private clockOf(pid: number): number | null | undefined {
    this.cost += CLOCK_COST;
    return this.system.processClock?.(pid);
  }

  private async look(pids: Iterable<number>, oldestReadAt = -Infinity): Promise<Process[]> {
    const { known } = this.memory;
    const found: Process[] = [];
    let reads = 0;
    for (const pid of pids) {
      const clock = this.clockOf(pid);
      if (clock === null) continue;
      const last = known.get(pid);
      const isWhole = !this.withDiskBytes || last?.process.diskBytes !== undefined;
      const isFresh = clock !== undefined && clock === last?.clock && last.readAt > oldestReadAt && isWhole;
      const process = isFresh || this.isInExec(pid) ? last?.process : this.read(pid, clock);
      if (process) found.push(process);
      if (!isFresh && ++reads % READS_AT_ONCE === 0)
        await new Promise<void>((go) => this.system.time.after(0, go));
      if (this.closed) break;
    }
    return found;
  }

  /**
   * The kernel locks `stat` and `io` during an `execve`, which a dead network mount can hold up for ever. `statm` has
   * no lock, and meanwhile shows a process that has memory but no code yet.
   */
  private isInExec(pid: number): boolean {
    return /^[1-9]\d* \d+ \d+ 0 /.test(this.textOf(pid, 'statm'));
  }

  private read(pid: number, clock: number | undefined): Process | undefined {
    this.cost++;
    const stat = parseStat(this.textOf(pid, 'stat'));
    if (!stat) return undefined;
    const { residentPages, pageFaults, ...rest } = stat;
    const page = getpagesize();
    const process: Process = {
      ...rest,
      residentBytes: residentPages * page,
      faultedBytes: pageFaults * page,
    };
    if (this.withDiskBytes) {
      if (!stat.isOfKernel) this.cost++;
      process.diskBytes = stat.isOfKernel ? null : parseIo(this.textOf(pid, 'io'));
    }
    this.memory.known.set(pid, { process, clock, readAt: this.system.time.monotonic() });
    return process;
  }

  private textOf(pid: number, file: 'stat' | 'statm' | 'io'): string {
    try {
      return this.system.files.readNow(`/proc/${pid}/${file}`) ?? '';
    } catch {
      // Another user's `io` may not be read, and with `hidepid` nothing of theirs.
      return '';
    }
  }
}
