import { closeSync, openSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { flock, LOCK_EX, LOCK_NB, LOCK_SH } from '../../system/flock';

const MAX_NAME_LENGTH = 200;

/**
 * Which alerts have been sent, shared by the Lintels of several `bar {}` blocks. Each that sees a condition holds a
 * shared lock on a file of that name, and whichever makes the `.sent` file beside it sends the alert. The mark counts
 * for as long as any of them holds the lock: it outlasts the sender, but not the condition or the last bar.
 */
export class AlertLedger {
  /** By key. `shared` is unset where the folder could not be used. */
  private readonly entries = new Map<string, { shared?: { lock: number; mark: string }; isMine: boolean }>();

  /** `makeFolder` is called only when there is something to send. */
  constructor(private readonly makeFolder: () => string) {}

  get keys(): string[] {
    return [...this.entries.keys()];
  }

  /** Returns whether it falls to the caller to send this alert. */
  claim(key: string): boolean {
    const entry = this.entries.get(key) ?? { isMine: false };
    this.entries.set(key, entry);
    if (entry.isMine) return false;
    try {
      entry.shared ??= this.join(key);
      writeFileSync(entry.shared.mark, '', { flag: 'wx' });
    } catch (error) {
      // After any other fault, an alert too many is better than none: the full disk may be this one.
      if ((error as NodeJS.ErrnoException).code === 'EEXIST') return false;
    }
    return (entry.isMine = true);
  }

  /** The alert could not be sent, so any bar may try again. */
  giveBack(key: string): void {
    const entry = this.entries.get(key);
    if (!entry?.isMine) return;
    entry.isMine = false;
    if (entry.shared) rmSync(entry.shared.mark, { force: true });
  }

  /** The condition is over, or no longer watched. */
  forget(key: string): void {
    const shared = this.entries.get(key)?.shared;
    this.entries.delete(key);
    if (shared) closeSync(shared.lock);
  }

  private join(key: string): { lock: number; mark: string } {
    const path = join(this.makeFolder(), encodeURIComponent(key).slice(-MAX_NAME_LENGTH));
    const mark = `${path}.sent`;
    const lock = openSync(path, 'a');
    // Nobody else knows of the condition, so a mark is left from an earlier time.
    if (flock(lock, LOCK_EX | LOCK_NB) === 0) rmSync(mark, { force: true });
    flock(lock, LOCK_SH);
    return { lock, mark };
  }
}
