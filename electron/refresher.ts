/** What floods us with changes is read once per this many milliseconds. */
const REFRESH_GAP_MS = 100;

/** Runs a read on request: one at a time, with a pause after each. Requests meanwhile become one more read. */
export class Refresher {
  private busy = false;
  private wanted = false;
  private stopped = false;

  /** A read that fails leaves things as they were, until the next request. */
  constructor(private readonly read: () => Promise<void>) {}

  request(): void {
    this.wanted = true;
    if (!this.busy) void this.run();
  }

  stop(): void {
    this.stopped = true;
  }

  private async run(): Promise<void> {
    this.busy = true;
    while (this.wanted && !this.stopped) {
      this.wanted = false;
      await this.read().catch(() => {});
      await new Promise((resolve) => setTimeout(resolve, REFRESH_GAP_MS));
    }
    this.busy = false;
  }
}
