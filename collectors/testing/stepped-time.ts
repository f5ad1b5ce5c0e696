import { vi } from 'vitest';
import type { Time } from '../../system/time';

/** A clock that moves only when a test steps it. */
export class SteppedTime implements Time {
  wakeUps = 0;
  private elapsed = 0;
  private timers = new Set<{ at: number; run: () => void }>();
  private alarms = new Set<{ at: number; ring: (jumped: boolean) => void }>();

  constructor(private wall = 1_800_000_000_000) {}

  now = () => this.wall;
  monotonic = () => this.elapsed;

  after(delayMs, run) {
    const timer = { at: this.elapsed + delayMs, run };
    this.timers.add(timer);
    return () => void this.timers.delete(timer);
  }

  openAlarm(ring) {
    const alarm = { at: Infinity, ring };
    this.alarms.add(alarm);
    return { set: (at) => void (alarm.at = at), close: () => void this.alarms.delete(alarm) };
  }

  /** Lets time pass, running every timer and alarm on the way. */
  async step(ms = 0) {
    const end = this.elapsed + ms;
    // On this clock, loading a collector takes no time.
    await vi.dynamicImportSettled();
    for (;;) {
      await new Promise(setImmediate);
      const [next] = [
        ...[...this.timers].map((timer) => ({
          wait: timer.at - this.elapsed,
          fire: () => (this.timers.delete(timer), timer.run()),
        })),
        ...[...this.alarms].map((alarm) => ({
          wait: alarm.at - this.wall,
          fire: () => ((alarm.at = Infinity), alarm.ring(false)),
        })),
      ].sort((a, b) => a.wait - b.wait);
      const due = next && next.wait <= end - this.elapsed;
      const wait = due ? Math.max(next.wait, 0) : end - this.elapsed;
      this.elapsed += wait;
      this.wall += wait;
      if (!due) return;
      this.wakeUps++;
      next.fire();
    }
  }

  /** Moves the wall clock alone, as a resume from suspend or `date -s` does. */
  async jump(ms) {
    this.wall += ms;
    for (const alarm of this.alarms) alarm.ring(true);
    await this.step();
  }
}
