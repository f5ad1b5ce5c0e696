import { closeSync, fstatSync, readdirSync, statSync } from 'node:fs';

/** By then, Chromium has long read a keymap. */
const STRAY_AFTER_MS = 1000;

/**
 * Chromium never closes the descriptor of a keymap, and gets one at each change of keyboard, as when a program such as
 * wtype types. A bar that runs for weeks would run out of them. It gets the same files as we do, which tells which they are.
 */
export class StrayKeymaps {
  /** When each file last came, by its device and inode. */
  private readonly files = new Map<string, number>();
  /** When each descriptor of such a file was first seen. */
  private seen = new Map<string, number>();

  /** Takes our own descriptor of a keymap, and closes it and those that others have left. */
  closeWith(ownFd: number): void {
    const nowMs = performance.now();
    const { dev, ino } = fstatSync(ownFd);
    closeSync(ownFd);
    this.files.set(`${dev} ${ino}`, nowMs);

    const before = this.seen;
    this.seen = new Map();
    const open = new Set<string>();
    for (const fd of readdirSync('/proc/self/fd')) {
      const found = statSync(`/proc/self/fd/${fd}`, { throwIfNoEntry: false });
      const file = `${found?.dev} ${found?.ino}`;
      if (!this.files.has(file)) continue;
      const sinceMs = before.get(`${fd} ${file}`) ?? nowMs;
      if (nowMs - sinceMs > STRAY_AFTER_MS) closeSync(Number(fd));
      else {
        this.seen.set(`${fd} ${file}`, sinceMs);
        open.add(file);
      }
    }
    for (const [file, cameMs] of this.files)
      if (!open.has(file) && nowMs - cameMs > STRAY_AFTER_MS) this.files.delete(file);
  }
}
