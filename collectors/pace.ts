import type { Scheduler } from './scheduler';
import type { Time } from '../system/time';

/** Each divides a minute, so retries fall on ticks that wake the bar anyway, and the last on the hidden bar's. */
const RETRY_STEPS_MS = [1000, 2000, 5000, 10_000, 30_000, 60_000] as const;

/** When one watch is read: at its interval, and more often for a while after an error. */
export class Pace {
  private failingSince: number | undefined;
  private stepMs: number;
  private isRunning = false;
  private endJob: (() => void) | undefined;

  constructor(
    private readonly scheduler: Scheduler,
    private readonly time: Time,
    private readonly intervalMs: number,
    private readonly tick: () => void,
  ) {
    this.stepMs = intervalMs;
  }

  get isPolling(): boolean {
    return Number.isFinite(this.intervalMs);
  }

  /** Whether a read that began at this wall-clock time is still good: no tick has come since. */
  isFresh(readAt: number): boolean {
    return Math.floor(readAt / this.stepMs) === Math.floor(this.time.now() / this.stepMs);
  }

  start(): void {
    this.stop();
    this.isRunning = true;
    if (Number.isFinite(this.stepMs)) this.endJob = this.scheduler.every(this.stepMs, this.tick);
  }

  stop(): void {
    this.isRunning = false;
    this.endJob?.();
  }

  /** The wait grows with the time that the fault has lasted, so a burst of failed reads does not lengthen it. */
  setFailing(isFailing: boolean): void {
    this.failingSince = isFailing ? (this.failingSince ?? this.time.monotonic()) : undefined;
    const stepMs = Math.min(this.intervalMs, this.retryMs());
    if (stepMs === this.stepMs) return;
    this.stepMs = stepMs;
    if (this.isRunning) this.start();
  }

  private retryMs(): number {
    if (this.failingSince === undefined) return Infinity;
    const lastedMs = this.time.monotonic() - this.failingSince;
    return RETRY_STEPS_MS.findLast((stepMs) => stepMs <= lastedMs) ?? RETRY_STEPS_MS[0];
  }
}
