import { accessSync, constants, existsSync, statSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join, resolve } from 'node:path';
import type { Problem } from '../problem';
import { cachedRuntimeFolder, cachedVersions, UNPROVEN_MARK } from './cache';

export interface Runtime {
  /** Electron's executable. */
  path: string;
  origin: 'LINTEL_ELECTRON' | "Lintel's package" | 'the cache' | 'PATH';
}

export const NO_RUNTIME: Problem = {
  cause: 'Electron, which draws the bar, is not installed',
  fix: 'run "lintel runtime install" (add --from-registry if this machine reaches only npm)',
};

/** Throws if `LINTEL_ELECTRON` names no program: starting another one instead would hide the mistake. */
export function findRuntime(): Runtime | undefined {
  const named = process.env.LINTEL_ELECTRON;
  if (named) {
    const path = named.includes('/') ? resolve(named) : findOnPath(named)[0];
    if (path && isExecutable(path)) return { path, origin: 'LINTEL_ELECTRON' };
    throw new Error(`LINTEL_ELECTRON is ${named}, which is not an executable file`);
  }
  const places = [
    ["Lintel's package", packagedExecutables],
    ['the cache', cachedExecutables],
    ['PATH', systemExecutables],
  ] as const;
  for (const [origin, list] of places) {
    const path = list().find(isExecutable);
    if (path) return { path, origin };
  }
  return undefined;
}

/** The official `electron` package. It is never loaded, because that starts a download. */
export function electronPackageFolder(): string | undefined {
  try {
    return dirname(createRequire(import.meta.url).resolve('electron/package.json'));
  } catch {
    return undefined;
  }
}

/** The Electron of a .deb or an Arch package. These leave out the hashes, without which none is downloaded. */
export function bundledExecutable(): string | undefined {
  const folder = electronPackageFolder();
  return folder && !existsSync(join(folder, 'checksums.json')) ? packagedExecutables()[0] : undefined;
}

/** Every program of that name on PATH, in order. */
export function findOnPath(name: string, path = process.env.PATH ?? ''): string[] {
  const folders = path.split(':').filter(Boolean);
  return folders.map((folder) => resolve(folder, name)).filter(isExecutable);
}

function packagedExecutables(): string[] {
  const folder = electronPackageFolder();
  return folder ? [join(folder, 'dist/electron')] : [];
}

/** The newest first, but one that has failed its probe does not displace one that works. */
function cachedExecutables(): string[] {
  const isUnproven = (folder: string): number => Number(existsSync(join(folder, UNPROVEN_MARK)));
  return cachedVersions()
    .map(cachedRuntimeFolder)
    .toSorted((a, b) => isUnproven(a) - isUnproven(b))
    .map((folder) => join(folder, 'electron'));
}

/** npm scripts have the official package's downloader on PATH as `electron`; that is no runtime. */
function systemExecutables(): string[] {
  return findOnPath('electron').filter((path) => !path.includes('/node_modules/.bin/'));
}

function isExecutable(path: string): boolean {
  try {
    accessSync(path, constants.X_OK);
    return statSync(path).isFile();
  } catch {
    return false;
  }
}
