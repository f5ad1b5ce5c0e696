import {
  existsSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  realpathSync,
  renameSync,
  rmSync,
} from 'node:fs';
import { mkdir, mkdtemp, rename, writeFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import lt from 'semver/functions/lt.js';
import { cacheFolder } from '../../system/folders';
import { warn } from '../invocation';
import type { Problem } from '../problem';
import { cachedRuntimeFolder, cachedVersions, UNPROVEN_MARK } from './cache';
import { probeRuntime } from './probe';

const ENDING_SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

/** One way to get Electron. */
export interface RuntimeSource {
  version: string;
  /** Fills `folder` with a runtime whose executable is `electron`. `scratch` is removed afterwards. */
  fetch(folder: string, scratch: string): Promise<void>;
}

export interface Installed {
  executable: string;
  /** Why it does not start on this machine. */
  problem?: Problem;
}

/** Installs into the user's cache and probes the result. Only a runtime that starts replaces older ones. */
export async function installRuntime(source: RuntimeSource): Promise<Installed> {
  const target = cachedRuntimeFolder(source.version);
  const executable = join(target, 'electron');
  if (existsSync(executable)) warn(`Electron ${source.version} is already installed`);
  else await fetchWhole(source, target);

  const probe = probeRuntime(executable);
  if ('cause' in probe) return { executable, problem: probe };
  rmSync(join(target, UNPROVEN_MARK), { force: true });
  removeSuperseded(source.version);
  return { executable };
}

/** `target` appears whole or not at all. */
async function fetchWhole(source: RuntimeSource, target: string): Promise<void> {
  await mkdir(dirname(target), { recursive: true });
  const scratch = await mkdtemp(join(dirname(target), 'download-'));
  const cleanUp = (): void => rmSync(scratch, { recursive: true, force: true });
  const interrupt = (signal: NodeJS.Signals): void => {
    cleanUp();
    process.kill(process.pid, signal);
  };
  for (const signal of ENDING_SIGNALS) process.once(signal, interrupt);
  try {
    const folder = join(scratch, 'runtime');
    await source.fetch(folder, scratch);
    await writeFile(join(folder, UNPROVEN_MARK), '');
    rmSync(target, { recursive: true, force: true });
    await rename(folder, target);
  } finally {
    for (const signal of ENDING_SIGNALS) process.off(signal, interrupt);
    cleanUp();
  }
  warn(`installed Electron ${source.version}`);
}

/** Removes the cached runtimes that are older than `current`, but for those that are still needed. */
function removeSuperseded(current: string): void {
  for (const version of cachedVersions().filter((each) => lt(each, current))) {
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
  const user = readdirSync('/proc')
    .filter((name) => /^\d+$/.test(name))
    .find((pid) => realPath(`/proc/${pid}/exe`) === real || argumentsOf(pid).includes(executable));
  return user && `process ${user} is using it. Restart the bar, then run this again to remove it`;
}

/** The rename comes first, so that no bar starts from a runtime that is half gone. */
function remove(folder: string): void {
  const bin = mkdtempSync(join(cacheFolder(), 'removed-'));
  try {
    renameSync(folder, join(bin, 'runtime'));
  } finally {
    rmSync(bin, { recursive: true });
  }
}

function realPath(path: string | undefined): string | undefined {
  try {
    return path ? realpathSync(path) : undefined;
  } catch {
    return undefined;
  }
}

/** They show a shell that is about to start Electron, and another user's Electron. */
function argumentsOf(pid: string): string[] {
  try {
    return readFileSync(`/proc/${pid}/cmdline`, 'utf8').split('\0');
  } catch {
    return [];
  }
}
