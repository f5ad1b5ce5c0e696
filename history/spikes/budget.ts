import type { Time } from '../../system/time';

/** All amounts are in reads of one process. */
export const READS_PER_SECOND = 5;
export const MAX_SAVED = 1000;
/** However dear the last scan was, the next may come a minute later. */
const MAX_OWED = 60 * READS_PER_SECOND;

/** What scans of all processes may cost, whatever their number. */
export class ScanBudget {
  private saved = MAX_SAVED;
  private savedAt: number;

  constructor(private readonly time: Time) {
    this.savedAt = time.monotonic();
  }

  get left(): number {
    return Math.min(
      MAX_SAVED,
      this.saved + ((this.time.monotonic() - this.savedAt) / 1000) * READS_PER_SECOND,
    );
  }

  spend(reads: number): void {
    this.saved = Math.max(-MAX_OWED, this.left - reads);
    this.savedAt = this.time.monotonic();
  }
}
