/** How long a raised value takes to become the usual one. */
const SETTLE_MS = 120_000;

/** What a value usually is. It follows a fall quickly and a rise slowly, so that a spike stands out against it. */
export class UsualLevel {
  private usual: number | undefined;

  /** Takes a sample and returns how far above the usual level it lies. */
  excess(value: number, elapsedMs: number): number {
    const usual = this.usual ?? value;
    const pull = value < usual ? 0.75 : 1 - Math.exp(-elapsedMs / SETTLE_MS);
    this.usual = usual + (value - usual) * pull;
    return Math.max(0, value - usual);
  }
}
