import { existsSync, rmSync } from 'node:fs';
import { mkdir, mkdtemp, rename } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { warn } from '../invocation';
import { cachedRuntimeFolder } from './find';

/** One way to get Electron. */
export interface RuntimeSource {
  version: string;
  /** Fills `folder` with a runtime whose executable is `electron`. `scratch` is removed afterwards. */
  fetch(folder: string, scratch: string): Promise<void>;
}

/** Installs into the user's cache, whole or not at all, and gives the executable's path. */
export async function installRuntime(source: RuntimeSource): Promise<string> {
  const target = cachedRuntimeFolder(source.version);
  const executable = join(target, 'electron');
  if (existsSync(executable)) {
    warn(`Electron ${source.version} is already installed`);
    return executable;
  }
  await mkdir(dirname(target), { recursive: true });
  const scratch = await mkdtemp(join(dirname(target), 'download-'));
  const cleanUp = (): void => rmSync(scratch, { recursive: true, force: true });
  const interrupt = (signal: NodeJS.Signals): void => {
    cleanUp();
    process.kill(process.pid, signal);
  };
  process.once('SIGINT', interrupt).once('SIGTERM', interrupt);
  try {
    const folder = join(scratch, 'runtime');
    await source.fetch(folder, scratch);
    rmSync(target, { recursive: true, force: true });
    await rename(folder, target);
  } finally {
    process.off('SIGINT', interrupt).off('SIGTERM', interrupt);
    cleanUp();
  }
  warn(`installed Electron ${source.version}`);
  return executable;
}
