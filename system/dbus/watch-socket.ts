import { readlinkSync, watch, type FSWatcher } from 'node:fs';
import { basename, dirname, resolve } from 'node:path';

/**
 * Calls `onChange` once, when the socket at `path` or a missing folder above it is made, replaced or removed.
 * Returns a function that stops it, or undefined if the kernel cannot watch the place.
 */
export function watchSocket(path: string, onChange: () => void): (() => void) | undefined {
  const watchers = [path, linkTarget(path)].flatMap((place) => (place ? [watchEntry(place, changed)] : []));
  function stop(): void {
    for (const watcher of watchers) watcher?.close();
  }
  function changed(): void {
    stop();
    onChange();
  }
  if (watchers.every(Boolean)) return stop;
  stop();
  return undefined;
}

function linkTarget(path: string): string | undefined {
  try {
    return resolve(dirname(path), readlinkSync(path));
  } catch {
    return undefined;
  }
}

function watchEntry(path: string, onChange: () => void): FSWatcher | undefined {
  const folder = dirname(path);
  try {
    return watch(folder, (_event, name) => {
      // A folder that is itself removed reports its own name.
      if (name === basename(path) || name === basename(folder)) onChange();
    }).on('error', onChange);
  } catch (error) {
    const isMissing = (error as NodeJS.ErrnoException).code === 'ENOENT';
    return isMissing && folder !== path ? watchEntry(folder, onChange) : undefined;
  }
}
