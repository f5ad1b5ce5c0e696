import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import rcompare from 'semver/functions/rcompare.js';
import valid from 'semver/functions/valid.js';
import { cacheFolder } from '../../system/folders';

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
      .filter((version) => valid(version) === version)
      .toSorted(rcompare);
  } catch {
    return [];
  }
}
