import { readdirSync } from 'node:fs';
import { homedir } from 'node:os';
import { join } from 'node:path';
import { compareVersions, isVersion } from './version';

/** A file that a cached runtime's folder holds until that runtime has passed its probe. */
export const UNPROVEN_MARK = 'not-yet-started';

const PREFIX = 'electron-';

export function cacheFolder(): string {
  const base = process.env.XDG_CACHE_HOME;
  return join(base?.startsWith('/') ? base : join(homedir(), '.cache'), 'lintel');
}

/** Where `lintel runtime install` puts a version. */
export function cachedRuntimeFolder(version: string): string {
  return join(cacheFolder(), PREFIX + version);
}

/** The newest first. */
export function cachedVersions(): string[] {
  try {
    return readdirSync(cacheFolder())
      .flatMap((name) => (name.startsWith(PREFIX) ? name.slice(PREFIX.length) : []))
      .filter(isVersion)
      .toSorted((a, b) => compareVersions(b, a));
  } catch {
    return [];
  }
}
