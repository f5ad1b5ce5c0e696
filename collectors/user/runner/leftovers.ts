// What a block has started ends with it.
import type { ChildProcess } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';

/** The variable by which a block's programs are known, also once their parent has gone. */
export const MARK = 'LINTEL_BLOCK_RUN';
const GRACE_MS = 1000;
let nextMark = 0;

/** The programs of one block, and all that those have started. One that is `detached` has left our session, and stays. */
export class Programs {
  private readonly children = new Set<ChildProcess>();
  private ownMark: string | undefined;
  private hasEnded = false;

  get mark(): string {
    return (this.ownMark ??= String(nextMark++));
  }

  /** Takes a child that is about to be spawned, since it may be given an environment without the mark. */
  adopt(child: ChildProcess): void {
    // A handler that restarts its program would go on for ever. Without a pid, `kill` would hit our own group.
    if (this.hasEnded) Object.assign(child, { spawn: () => {}, kill: () => false });
    else this.children.add(child.once('close', () => this.children.delete(child)));
  }

  /** `cleanUp` may still start programs, which get a second to finish. */
  end(cleanUp: () => void): void {
    const asked = this.signal('SIGTERM', []);
    cleanUp();
    this.hasEnded = true;
    setTimeout(() => this.signal('SIGKILL', asked), GRACE_MS);
  }

  private signal(signal: NodeJS.Signals, known: number[]): number[] {
    if (this.ownMark === undefined && this.children.size + known.length === 0) return [];
    const parents = parentsInSession();
    const roots = [...known, ...Array.from(this.children, ({ pid }) => pid)];
    const isOurs = (pid: number): boolean =>
      parents.has(pid) &&
      (roots.includes(pid) ||
        procFile(pid, 'environ').split('\0').includes(`${MARK}=${this.mark}`) ||
        isOurs(parents.get(pid) ?? 0));
    const pids = [...parents.keys()].filter(isOurs);
    for (const pid of pids) {
      try {
        process.kill(pid, signal);
      } catch {
        // It has just ended, or runs under sudo.
      }
    }
    return pids;
  }
}

/** The parent of each other process in the session that the runner leads. */
function parentsInSession(): Map<number, number> {
  const parents = new Map<number, number>();
  for (const pid of readdirSync('/proc').map(Number).filter(Boolean)) {
    const stat = procFile(pid, 'stat');
    const [, , parent = 0, , session] = stat.slice(stat.lastIndexOf(')')).split(' ').map(Number);
    if (session === process.pid && pid !== process.pid) parents.set(pid, parent);
  }
  return parents;
}

function procFile(pid: number, name: string): string {
  try {
    return readFileSync(`/proc/${pid}/${name}`, 'utf8');
  } catch {
    return '';
  }
}

/** Timer functions for one block's files. What they start is cleared when `signal` aborts, so that a reload leaves nothing running. */
export function timersUntil(signal: AbortSignal): Record<string, unknown> {
  const running = new Set<NodeJS.Timeout>();
  signal.addEventListener('abort', () => running.forEach(clearTimeout));

  const starter =
    (start: (callback: () => void, ms?: number) => NodeJS.Timeout, isOnce: boolean) =>
    (callback: (...args: unknown[]) => void, ms?: number, ...args: unknown[]): NodeJS.Timeout => {
      const timer = start(() => {
        if (isOnce) running.delete(timer);
        callback(...args);
      }, ms);
      if (signal.aborted) clearTimeout(timer);
      else running.add(timer);
      return timer;
    };
  const clear = (timer: NodeJS.Timeout): void => {
    running.delete(timer);
    clearTimeout(timer);
  };
  // It keeps the property by which `util.promisify` knows it.
  const once = Object.defineProperties(
    starter(setTimeout, true),
    Object.getOwnPropertyDescriptors(setTimeout),
  );
  return {
    setTimeout: once,
    setInterval: starter(setInterval, false),
    clearTimeout: clear,
    clearInterval: clear,
  };
}
