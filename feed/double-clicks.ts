import type { Time } from '../system/time';

const DOUBLE_CLICK_MS = 400;

/** Holds a press back until it is known whether a second follows. */
export class DoubleClicks {
  private waiting: { key: string; single(): void; cancel(): void } | undefined;

  constructor(private readonly time: Time) {}

  /** Presses with the same `key` are of the same button on the same block. */
  press(key: string, single: () => void, double: () => void): void {
    const earlier = this.waiting;
    this.close();
    if (earlier?.key === key) return double();
    earlier?.single();
    const cancel = this.time.after(DOUBLE_CLICK_MS, () => {
      this.waiting = undefined;
      single();
    });
    this.waiting = { key, single, cancel };
  }

  close(): void {
    this.waiting?.cancel();
    this.waiting = undefined;
  }
}
