import { watch, type FSWatcher } from 'node:fs';
import { basename, dirname } from 'node:path';

/**
 * Calls `created` when the next missing part of a path appears, or the file itself is replaced. Returns `undefined`
 * when the kernel has no watch to spare.
 */
export function watchCreation(path: string, created: () => void): FSWatcher | undefined {
  for (let child = path; child !== dirname(child); child = dirname(child)) {
    const folder = dirname(child);
    // The folder's own name stands for its removal.
    const names = [basename(child), basename(folder)];
    try {
      const watcher = watch(folder, { persistent: false }, (event, name) => {
        if (event === 'rename' && names.includes(name ?? '')) created();
      });
      return watcher.on('error', () => watcher.close());
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== 'ENOENT') return undefined;
    }
  }
  return undefined;
}
