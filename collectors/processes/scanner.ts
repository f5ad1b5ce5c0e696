import type { Files } from '../../system/files';
import { libcFunction } from '../../system/native';
import type { System } from '../../system/system';
import { parseIo, parseStat, type InAndOut, type Stat } from './stat';

/** The kernel locks a process's `stat` during its `execve`, which a dead network mount can hold up for ever. */
export const HUNG_AFTER_MS = 500;
/** Each hung read holds a thread, so with this many no more are begun. */
export const MAX_HUNG = 8;
/** Fewer than the I/O threads, so that other collectors never queue behind a scan. */
const READS_AT_ONCE = 2;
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

/** What outlives a scanner. A hung read must hold the next one back too. */
interface Memory {
  hungPids: Set<number>;
  known: Map<number, Known>;
  /** The known processes that no scan has listed yet. */
  unlisted: Set<number>;
}

const memoryByFiles = new WeakMap<Files, Memory>();

/** Reads the `stat` of the processes that have run since their last read, and goes on without one that does not answer. */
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
      hungPids: new Set(),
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
    const { known, hungPids } = this.memory;
    const found: Process[] = [];
    const toRead: [pid: number, clock: number | undefined][] = [];
    for (const pid of pids) {
      const clock = this.clockOf(pid);
      if (clock === null || hungPids.has(pid)) continue;
      const last = known.get(pid);
      const isWhole = !this.withDiskBytes || last?.process.diskBytes !== undefined;
      if (clock !== undefined && clock === last?.clock && last.readAt > oldestReadAt && isWhole)
        found.push(last.process);
      else toRead.push([pid, clock]);
    }
    const drain = async (): Promise<void> => {
      for (let next = toRead.pop(); next && !this.closed; next = toRead.pop()) {
        if (hungPids.size >= MAX_HUNG) throw new Error(`${hungPids.size} processes do not answer`);
        const [pid, clock] = next;
        const stat = parseStat((await this.read(pid, 'stat')) ?? '');
        if (!stat) continue;
        const { residentPages, pageFaults, ...rest } = stat;
        const page = getpagesize();
        const process: Process = {
          ...rest,
          residentBytes: residentPages * page,
          faultedBytes: pageFaults * page,
        };
        if (this.withDiskBytes)
          process.diskBytes = stat.isOfKernel ? null : parseIo((await this.read(pid, 'io')) ?? '');
        known.set(pid, { process, clock, readAt: this.system.time.monotonic() });
        found.push(process);
      }
    };
    await Promise.all(Array.from({ length: READS_AT_ONCE }, drain));
    return found;
  }

  private read(pid: number, file: 'stat' | 'io'): Promise<string | null> {
    const { hungPids } = this.memory;
    this.cost++;
    return new Promise((resolve) => {
      const cancel = this.system.time.after(HUNG_AFTER_MS, () => {
        hungPids.add(pid);
        resolve(null);
      });
      const answer = (text: string | null): void => {
        cancel();
        hungPids.delete(pid);
        resolve(text);
      };
      // A process that has just ended gives ESRCH, and one that `hidepid` hides gives EPERM.
      this.system.files.read(`/proc/${pid}/${file}`).then(answer, () => answer(null));
    });
  }
}
