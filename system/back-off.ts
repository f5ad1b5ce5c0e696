interface Waits {
  firstMs: number;
  longestMs: number;
  /** After a run of this length, a failure is a new fault and not the old one again. */
  steadyMs: number;
}

/** The waits before something that keeps failing is tried again. Each is twice the last. */
export class BackOff {
  private readonly waits: Waits;
  private lastMs = 0;

  constructor(waits: Partial<Waits> = {}) {
    this.waits = { firstMs: 1000, longestMs: 60_000, steadyMs: 30_000, ...waits };
  }

  /** `ranMs` is how long it had worked before this failure. */
  next(ranMs = 0): number {
    const { firstMs, longestMs, steadyMs } = this.waits;
    if (ranMs >= steadyMs) this.reset();
    return (this.lastMs = Math.min(2 * this.lastMs || firstMs, longestMs));
  }

  reset(): void {
    this.lastMs = 0;
  }
}
