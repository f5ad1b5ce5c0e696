import fs from 'node:fs';
import { getSystemErrorName } from 'node:util';
import { koffi } from '../native';
import { mayStick } from '../stuck-threads';
import { SpareThread } from './spare-thread';

/** A function of `node:fs`, or the C library's `statvfs`: Node's `statfs` lacks the unit of its block counts. */
export type CallName = 'access' | 'close' | 'open' | 'read' | 'readdir' | 'statvfs' | 'writeFile';

export interface Call {
  name: CallName;
  args: unknown[];
  done(error: unknown, result?: unknown): void;
}

/** libuv has four threads. One is left for the rest of the program. */
const POOL_SHARE = 3;
const MAX_SPARE_THREADS = 29;
/** When no call has returned for this long while others wait, the threads are taken to be stuck. */
const STUCK_AFTER_MS = 50;

const STATVFS = 'int statvfs(const char *, _Out_ unsigned long *)';
const STATVFS_WORDS = 32;

const waiting: Call[] = [];
const spares = new Set<SpareThread>();
let inPool = 0;
let stuckTimer: NodeJS.Timeout | undefined;
let statvfs: { async(...args: unknown[]): void } | undefined;

/**
 * Makes a system call that may never return, on another thread. libuv's pool cannot grow, so once its threads
 * are stuck, spare ones are started, one for each further call that sticks.
 */
export function blockingCall<Result>(name: CallName, ...args: unknown[]): Promise<Result> {
  return new Promise((resolve, reject) => {
    waiting.push({
      name,
      args,
      done: (error, result) => (error ? reject(error) : resolve(result as Result)),
    });
    dispatch();
  });
}

function dispatch(): void {
  for (let call = waiting[0]; call; call = waiting[0]) {
    const spare = [...spares].find((thread) => thread.isIdle);
    if (inPool < POOL_SHARE) runInPool(track(call));
    else if (spare) spare.run(track(call));
    else break;
    waiting.shift();
  }
  const isStarting = [...spares].some((thread) => thread.isStarting);
  if (waiting.length === 0 || isStarting || spares.size >= MAX_SPARE_THREADS) return;
  stuckTimer ??= setTimeout(() => {
    // If this thread was the busy one, answers are queued; they come in before an immediate runs.
    const timer = stuckTimer;
    setImmediate(() => stuckTimer === timer && addSpareThread());
  }, STUCK_AFTER_MS);
}

function addSpareThread(): void {
  stuckTimer = undefined;
  const thread = new SpareThread(STATVFS, STATVFS_WORDS, {
    ready: dispatch,
    ended: () => spares.delete(thread),
  });
  spares.add(thread);
}

function track(call: Call): Call {
  const ended = mayStick();
  const done: Call['done'] = (error, result) => {
    ended();
    clearTimeout(stuckTimer);
    stuckTimer = undefined;
    call.done(error, result);
    dispatch();
  };
  return { ...call, done };
}

function runInPool({ name, args, done }: Call): void {
  inPool++;
  const finish: Call['done'] = (error, result) => {
    inPool--;
    done(error, result);
  };
  try {
    if (name === 'statvfs') statvfsInPool(args[0], finish);
    else (fs[name] as (...args: unknown[]) => void)(...args, finish);
  } catch (error) {
    queueMicrotask(() => finish(error));
  }
}

function statvfsInPool(path: unknown, finish: Call['done']): void {
  const words = Array.from({ length: STATVFS_WORDS }, () => 0);
  statvfs ??= koffi().load(null).func(STATVFS);
  statvfs.async(path, words, (error: unknown, result: number) => {
    if (error || result === 0) return finish(error, words);
    const code = getSystemErrorName(-koffi().errno());
    finish(Object.assign(new Error(`statvfs failed: ${code}`), { code }));
  });
}
