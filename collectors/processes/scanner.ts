import type { Files } from '../../system/files';
import type { System } from '../../system/system';
import { parseStat, type Stat } from './stat';

/** The kernel locks a process's `stat` during its `execve`, which a dead network mount can hold up for ever. */
export const HUNG_AFTER_MS = 500;
/** Each hung read holds a thread, so with this many no more are begun. */
export const MAX_HUNG = 8;
/** Fewer than the I/O threads, so that other collectors never queue behind a scan. */
const READS_AT_ONCE = 2;

/** A hung read outlives the scanner that began it, and must hold the next one back too. */
const hungByFiles = new WeakMap<Files, Set<string>>();

/** Reads the `stat` of every process, and goes on without one that does not answer. */
export class Scanner {
  private readonly hungPids: Set<string>;
  private closed = false;

  constructor(private readonly system: System) {
    this.hungPids = hungByFiles.get(system.files) ?? new Set();
    hungByFiles.set(system.files, this.hungPids);
  }

  async scan(): Promise<Stat[]> {
    const names = await this.system.files.list('/proc');
    const pids = names.filter((name) => /^\d+$/.test(name) && !this.hungPids.has(name));
    const stats: Stat[] = [];
    await Promise.all(Array.from({ length: READS_AT_ONCE }, () => this.drain(pids, stats)));
    return stats;
  }

  close(): void {
    this.closed = true;
  }

  private async drain(pids: string[], stats: Stat[]): Promise<void> {
    for (let pid = pids.pop(); pid !== undefined && !this.closed; pid = pids.pop()) {
      if (this.hungPids.size >= MAX_HUNG) throw new Error(`${this.hungPids.size} processes do not answer`);
      const stat = parseStat((await this.read(pid)) ?? '');
      if (stat) stats.push(stat);
    }
  }

  private read(pid: string): Promise<string | null> {
    return new Promise((resolve) => {
      const cancel = this.system.time.after(HUNG_AFTER_MS, () => {
        this.hungPids.add(pid);
        resolve(null);
      });
      const answer = (text: string | null): void => {
        cancel();
        this.hungPids.delete(pid);
        resolve(text);
      };
      // A process that has just ended gives ESRCH, and one that `hidepid` hides gives EPERM.
      this.system.files.read(`/proc/${pid}/stat`).then(answer, () => answer(null));
    });
  }
}
