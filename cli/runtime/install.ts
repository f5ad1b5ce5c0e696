import { existsSync, rmSync } from 'node:fs';
import { mkdir, mkdtemp, rename, writeFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { warn } from '../invocation';
import type { Problem } from '../problem';
import { cachedRuntimeFolder, UNPROVEN_MARK } from './cache';
import { probeRuntime } from './probe';
import { removeSuperseded } from './superseded';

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
