import type { Reporter, TestCase, TestResult } from '@playwright/test/reporter';

/** Says why tests were skipped, which Playwright's list leaves out. */
export default class SkipReasons implements Reporter {
  private readonly counts = new Map<string, number>();

  onTestEnd(_: TestCase, { annotations }: TestResult): void {
    const reason = annotations.find(({ type }) => type === 'skip')?.description;
    if (reason) this.counts.set(reason, (this.counts.get(reason) ?? 0) + 1);
  }

  onEnd(): void {
    for (const [reason, count] of this.counts) console.log(`  ${count} skipped: ${reason}`);
  }
}
