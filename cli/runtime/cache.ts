import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { cacheFolder } from '../../system/folders';
import { compareVersions, isVersion } from './version';

/** A file that a cached runtime's folder holds until that runtime has passed its probe. */
export const UNPROVEN_MARK = 'not-yet-started';

const PREFIX = 'electron-';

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
