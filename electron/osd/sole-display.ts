import { closeSync, openSync } from 'node:fs';
import { join } from 'node:path';
import { flock, LOCK_EX, LOCK_NB } from '../../system/flock';
import { runtimeFolderOfDisplay } from '../../system/folders';

/** Of the Lintels on one X display, the first that has something to show does so for as long as it runs. */
export class SoleDisplay {
  private lock: number | undefined;

  isOurs(): boolean {
    try {
      this.lock ??= openSync(join(runtimeFolderOfDisplay('osd'), 'lock'), 'a');
      return flock(this.lock, LOCK_EX | LOCK_NB) === 0;
    } catch {
      // Two displays in one place are better than none.
      return true;
    }
  }

  close(): void {
    if (this.lock !== undefined) closeSync(this.lock);
    this.lock = undefined;
  }
}
