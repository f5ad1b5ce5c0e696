import { lstatSync, readdirSync, readlinkSync, statSync, watch, type FSWatcher, type Stats } from 'node:fs';
import { basename, isAbsolute, join, resolve } from 'node:path';
import { homeFolder } from '../system/folders';
import { findConfig, ownConfigPath, type ConfigRequest } from './search';

/** A save is several writes, and is over when they stop. */
const SETTLE_MS = 60;
/** An editor empties or removes the file before it writes, so that state is believed only if it lasts. */
const VACANT_MS = 1000;
/** The kernel's own limit on the links in one path. */
const MAX_LINKS = 40;

/** Something to watch: an entry of a folder, or without a `name`, a file or a folder itself. */
interface Lookout {
  path: string;
  name?: string;
}

/** Calls `onSave` after the file is saved, replaced or created, or a folder's list of files changes. Returns a function that stops watching. */
export function watchFile(path: string, onSave: () => void): () => void {
  let watchers: FSWatcher[] = [];
  let timer: NodeJS.Timeout | undefined;
  let reported = versionOf(
    inspect(() => statSync(path)),
    path,
  );

  function stop(): void {
    clearTimeout(timer);
    for (const watcher of watchers) watcher.close();
  }

  function changed(): void {
    clearTimeout(timer);
    timer = setTimeout(settle, SETTLE_MS, false);
  }

  function arm(): void {
    stop();
    watchers = lookouts(resolve(path)).flatMap((lookout) => startWatcher(lookout, changed) ?? []);
  }

  function settle(hasWaited: boolean): void {
    // The save may have made a folder or moved a link, and with it the places to watch.
    arm();
    const stats = inspect(() => statSync(path));
    if (versionOf(stats, path) === reported) return;
    if (!stats?.size && !hasWaited) {
      timer = setTimeout(settle, VACANT_MS, true);
      return;
    }
    reported = versionOf(stats, path);
    onSave();
  }

  arm();
  return stop;
}

/** Watches the file that a request leads to, also when that becomes another, as after `lintel config init`. */
export function watchConfig(request: ConfigRequest, onSave: () => void): () => void {
  const stops = new Map<string, () => void>();
  const add = (path: string | undefined): void => {
    if (path === undefined || stops.has(path)) return;
    const saved = (): void => {
      add(findConfig(request));
      onSave();
    };
    stops.set(path, watchFile(path, saved));
  };
  add(findConfig(request));
  if (request.path === undefined && !request.i3statusOnly) add(ownConfigPath());
  return () => stops.forEach((stop) => stop());
}

/** Follows the path as the kernel does. Each link on the way matters, and the place where the way ends. */
function lookouts(path: string): Lookout[] {
  const found: Lookout[] = [];
  const names = path.split('/');
  let folder = '/';
  for (let name = names.shift(); name !== undefined && found.length < MAX_LINKS; name = names.shift()) {
    const entry = join(folder, name);
    const stats = inspect(() => lstatSync(entry));
    const target = stats?.isSymbolicLink() ? inspect(() => readlinkSync(entry)) : undefined;
    if (target !== undefined) {
      found.push({ path: folder, name });
      names.unshift(...target.split('/'));
      if (isAbsolute(target)) folder = '/';
    } else if (stats?.isDirectory() && names.length > 0) folder = entry;
    else if (stats?.isDirectory()) return [...found, { path: folder, name }, { path: entry }];
    // Logs and shell histories keep the home folder busy, and each write there would wake the bar.
    else return [...found, stats && folder === homeFolder() ? { path: entry } : { path: folder, name }];
  }
  return found;
}

function startWatcher({ path, name }: Lookout, changed: () => void): FSWatcher | undefined {
  try {
    return watch(path, (_event, entry) => {
      // A folder that is itself moved or removed reports its own name.
      if (name === undefined || entry === name || entry === basename(path)) changed();
    }).on('error', changed);
  } catch (error) {
    // Gone since it was looked at: look again. Else it is unreadable or inotify is used up, and the bar runs on.
    if ((error as NodeJS.ErrnoException).code === 'ENOENT') queueMicrotask(changed);
    return undefined;
  }
}

function inspect<Result>(look: () => Result): Result | undefined {
  try {
    return look();
  } catch {
    return undefined;
  }
}

/** A pipe has none: it can be read only once. */
function versionOf(stats: Stats | undefined, path: string): string {
  if (stats?.isDirectory()) return `/${inspect(() => readdirSync(path).join('/'))}`;
  return stats?.isFile() ? [stats.dev, stats.ino, stats.size, stats.ctimeMs].join() : '';
}
