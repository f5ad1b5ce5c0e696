import * as fs from 'node:fs';
import { join } from 'node:path';
import { cacheFolder } from '../../system/folders';
import { warn } from '../invocation';
import { cachedRuntimeFolder, cachedVersions } from './cache';
import { compareVersions } from './version';

/** Removes the cached runtimes that are older than `current`, but for those that are still needed. */
export function removeSuperseded(current: string): void {
  for (const version of cachedVersions().filter((each) => compareVersions(each, current) < 0)) {
    const folder = cachedRuntimeFolder(version);
    try {
      const reason = reasonToKeep(folder);
      if (!reason) remove(folder);
      warn(reason ? `kept Electron ${version}: ${reason}` : `removed Electron ${version}`);
    } catch (error) {
      warn(`could not remove Electron ${version}: ${(error as Error).message}`);
    }
  }
}

function reasonToKeep(folder: string): string | undefined {
  const executable = join(folder, 'electron');
  const real = realPath(executable);
  if (!real) return undefined;
  if (realPath(process.env.LINTEL_ELECTRON) === real) return 'LINTEL_ELECTRON names it';
  // A running Electron opens its files again for each new window and process.
  const user = fs
    .readdirSync('/proc')
    .filter((name) => /^\d+$/.test(name))
    .find((pid) => realPath(`/proc/${pid}/exe`) === real || argumentsOf(pid).includes(executable));
  return user && `process ${user} is using it. Restart the bar, then run this again to remove it`;
}

/** The rename comes first, so that no bar starts from a runtime that is half gone. */
function remove(folder: string): void {
  const bin = fs.mkdtempSync(join(cacheFolder(), 'removed-'));
  try {
    fs.renameSync(folder, join(bin, 'runtime'));
  } finally {
    fs.rmSync(bin, { recursive: true });
  }
}

function realPath(path: string | undefined): string | undefined {
  try {
    return path ? fs.realpathSync(path) : undefined;
  } catch {
    return undefined;
  }
}

/** They show a shell that is about to start Electron, and another user's Electron. */
function argumentsOf(pid: string): string[] {
  try {
    return fs.readFileSync(`/proc/${pid}/cmdline`, 'utf8').split('\0');
  } catch {
    return [];
  }
}
