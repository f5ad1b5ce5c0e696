import { readFileSync } from 'node:fs';
import { RESIDENT_MEGABYTES } from './protocol';

const STEP_MS = 1000;
/** Counted in processor time, so that a busy machine does not pass for a loop. */
const LOOP_CPU_SECONDS = 3;
/** Counted in steps, so that a suspend does not count. */
const BLOCKED_SECONDS = 30;
const TICKS_PER_SECOND = 100;

/** Of the main thread: V8's helpers and the process's children do not hold up its answers. */
function cpuSecondsOf(pid: number | undefined): number {
  try {
    const stat = readFileSync(`/proc/${pid}/task/${pid}/stat`, 'utf8');
    const [user = 0, system = 0] = stat.slice(stat.lastIndexOf(')')).split(' ').slice(12, 14).map(Number);
    return (user + system) / TICKS_PER_SECOND;
  } catch {
    return 0;
  }
}

function residentBytesOf(pid: number | undefined): number {
  try {
    return 1024 * Number(/^VmRSS:\s+(\d+)/m.exec(readFileSync(`/proc/${pid}/status`, 'utf8'))?.[1] ?? 0);
  } catch {
    return 0;
  }
}

export interface Watched {
  readonly pid: number | undefined;
  isAwaited(): boolean;
  ping(): void;
  hangs(cause: string): void;
  overgrown(): void;
}

/** Notices a process that has stopped answering. It runs only while an answer is awaited, or a block runs unasked. */
export class Watchdog {
  private timer: NodeJS.Timeout | undefined;
  private pinged: { cpuSeconds: number; steps: number } | undefined;

  constructor(private readonly watched: Watched) {}

  start(): void {
    this.timer ??= setInterval(() => this.step(), STEP_MS).unref();
  }

  stop(): void {
    clearInterval(this.timer);
    this.timer = this.pinged = undefined;
  }

  heard(): void {
    this.pinged = undefined;
    if (!this.watched.isAwaited()) this.stop();
  }

  private step(): void {
    const { watched, pinged } = this;
    // A loop that fills buffers would take gigabytes before it counts as endless.
    if (residentBytesOf(watched.pid) > RESIDENT_MEGABYTES * 2 ** 20) return watched.overgrown();
    const cpuSeconds = cpuSecondsOf(watched.pid);
    if (!pinged) {
      this.pinged = { cpuSeconds, steps: 0 };
      watched.ping();
    } else if (cpuSeconds - pinged.cpuSeconds >= LOOP_CPU_SECONDS) {
      watched.hangs(`it ran for ${LOOP_CPU_SECONDS} s without a pause, as an endless loop does`);
    } else if (++pinged.steps >= BLOCKED_SECONDS) watched.hangs(`it was blocked for ${BLOCKED_SECONDS} s`);
  }
}
