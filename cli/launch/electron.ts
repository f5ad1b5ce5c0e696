import { join } from 'node:path';
import type { Config } from '../../config/config';
import { loadConfig } from '../../config/load';
import { electronFlags, LAUNCH_VARIABLE, type Launch } from '../../electron/launch';
import { warn } from '../invocation';
import { packageRoot } from '../package-root';
import { problemError, type Problem } from '../problem';
import { findRuntime, NO_RUNTIME } from '../runtime/find';
import { announceStarted } from '../started';
import { replaceProcess } from './exec';
import { startHasFailed, startWatchdog } from './watchdog';

const ENDED_EARLY: Problem = {
  cause: 'Electron ended before its window was up',
  fix: 'see its messages above. If there are none, try "electron_tuning = false" under [bar] in the config',
};

/** Turns this process into Electron, or throws the reason why Electron cannot start. */
export async function becomeElectron(launch: Launch, verbose = false): Promise<void> {
  const hasFailed = startHasFailed();
  const runtime = findRuntime();
  if (!runtime) throw problemError(NO_RUNTIME);
  if (hasFailed) {
    const probe = (await import('../runtime/probe')).probeRuntime(runtime.path);
    throw problemError('cause' in probe ? probe : ENDED_EARLY);
  }

  const { electron_tuning = true, electron_flags = [] } = readBarOptions(launch.configPath);
  const entry = join(packageRoot(), 'dist/electron/main.cjs');
  const args = [...electronFlags(electron_tuning), ...electron_flags, entry];
  if (verbose) warn(`starting Electron from ${runtime.origin}: ${runtime.path} ${args.join(' ')}`);

  const readyFd = startWatchdog();
  const env = { ...process.env, [LAUNCH_VARIABLE]: JSON.stringify({ ...launch, readyFd }) };
  announceStarted();
  try {
    replaceProcess(runtime.path, args, env, [readyFd]);
  } catch (error) {
    // Ending without a line leaves the rest to the watchdog, so that only one of us hands over.
    warn((error as Error).message);
    process.exit(1);
  }
}

function readBarOptions(path: string | undefined): Config['bar'] {
  try {
    return loadConfig({ path }).config.bar;
  } catch {
    // The bar starts all the same, and shows the config's error itself.
    return {};
  }
}
