// What a block has started ends with it.
import type { ChildProcess } from 'node:child_process';
import { promises, readdirSync, readFileSync, watch, type FSWatcher } from 'node:fs';
import waits from 'node:timers/promises';
import { promisify } from 'node:util';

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

/** What one block's files get in place of Node's own, so that a reload leaves nothing running. */
export interface Substitutes {
  globals: Record<string, unknown>;
  /** Some exports of each module, by its name without `node:`. */
  modules: Record<string, Record<string, unknown>>;
}

/** Timers and watchers that end when `signal` aborts. */
export function substitutesUntil(signal: AbortSignal): Substitutes {
  const timers = new Set<NodeJS.Timeout>();
  const watchers = new Set<FSWatcher>();
  signal.addEventListener('abort', () => {
    timers.forEach(clearTimeout);
    for (const watcher of watchers) watcher.close();
  });

  const starter =
    (start: (callback: () => void, ms?: number) => NodeJS.Timeout, isOnce: boolean) =>
    (callback: (...args: unknown[]) => void, ms?: number, ...args: unknown[]): NodeJS.Timeout => {
      const timer = start(() => {
        if (isOnce) timers.delete(timer);
        callback(...args);
      }, ms);
      if (signal.aborted) clearTimeout(timer);
      else timers.add(timer);
      return timer;
    };
  const clear = (timer: NodeJS.Timeout): void => {
    timers.delete(timer);
    clearTimeout(timer);
  };
  const watchUntilEnd = (...args: Parameters<typeof watch>): FSWatcher => {
    const watcher = watch(...args).once('close', () => watchers.delete(watcher));
    if (signal.aborted) watcher.close();
    else watchers.add(watcher);
    return watcher;
  };

  // A wait that outlasts the block never ends. A rejection would make a loop that catches errors spin.
  const unlessEnded = <Value>(value: Value): Value | Promise<never> =>
    signal.aborted ? new Promise(() => {}) : value;
  const sleep: typeof waits.setTimeout = (...args) => waits.setTimeout(...args).then(unlessEnded);
  const iterator = <Args extends unknown[]>(start: (...args: Args) => AsyncIterable<unknown>) =>
    async function* (...args: Args) {
      for await (const item of start(...args)) {
        if (signal.aborted) break;
        yield item;
      }
      await unlessEnded(undefined);
    };

  const globals = {
    setTimeout: Object.assign(starter(setTimeout, true), { [promisify.custom]: sleep }),
    setInterval: starter(setInterval, false),
    clearTimeout: clear,
    clearInterval: clear,
  };
  return {
    globals,
    modules: {
      timers: globals,
      'timers/promises': { setTimeout: sleep, setInterval: iterator(waits.setInterval) },
      fs: { watch: watchUntilEnd },
      'fs/promises': { watch: iterator(promises.watch) },
    },
  };
}
