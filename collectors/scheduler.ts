import type { Alarm, Time } from '../system/time';

interface Job {
  intervalMs: number;
  dueAt: number;
  run: () => void;
}

/** Runs jobs at wall-clock multiples of their intervals, so that all that are due share one wake-up. */
export class Scheduler {
  private readonly jobs = new Set<Job>();
  private alarm: Alarm | undefined;
  private armQueued = false;

  constructor(private readonly time: Time) {}

  /** Returns a function that ends the job. With no jobs the scheduler holds nothing open. */
  every(intervalMs: number, run: () => void): () => void {
    const whole = Math.max(1, Math.round(intervalMs));
    const job: Job = { intervalMs: whole, dueAt: nextMultiple(this.time.now(), whole), run };
    this.jobs.add(job);
    this.armSoon();
    return () => {
      if (this.jobs.delete(job)) this.armSoon();
    };
  }

  // Deferred, so that the first readings go out before the alarm's native code is loaded.
  private armSoon(): void {
    if (this.armQueued) return;
    this.armQueued = true;
    setImmediate(() => {
      this.armQueued = false;
      this.arm();
    });
  }

  private arm(): void {
    let dueAt = Infinity;
    for (const job of this.jobs) dueAt = Math.min(dueAt, job.dueAt);
    if (dueAt === Infinity) {
      this.alarm?.close();
      this.alarm = undefined;
      return;
    }
    this.alarm ??= this.time.openAlarm((jumped) => this.tick(jumped));
    this.alarm.set(dueAt);
  }

  private tick(jumped: boolean): void {
    const now = this.time.now();
    for (const job of this.jobs) {
      if (!jumped && job.dueAt > now) continue;
      // Counted from now, so missed ticks are dropped instead of coming in a burst.
      job.dueAt = nextMultiple(now, job.intervalMs);
      job.run();
    }
    this.arm();
  }
}

function nextMultiple(now: number, intervalMs: number): number {
  return (Math.floor(now / intervalMs) + 1) * intervalMs;
}
