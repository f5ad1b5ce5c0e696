import { join } from 'node:path';
import type { Config } from '../../config/config';
import { loadConfig } from '../../config/load';
import { electronFlags, type Launch } from '../../electron/launch';
import { warn } from '../invocation';
import { packageRoot } from '../../system/package-root';
import { problemError } from '../problem';
import { findRuntime, NO_RUNTIME } from '../runtime/find';
import { saveCompileCache } from '../../system/compile-cache';
import type { History } from './recovery';
import { becomeSupervisor } from './supervisor';

const FIRST_RUN: History = { isTuned: true, hasStarted: false, deaths: 0 };

/** Turns this process into Electron's supervisor, or throws the reason why Electron cannot start. */
export function startElectron(launch: Launch, verbose = false, history = FIRST_RUN): void {
  const runtime = findRuntime();
  if (!runtime) throw problemError(NO_RUNTIME);

  const { electron_tuning = true, electron_flags = [] } = readBarOptions(launch);
  const isTuned = electron_tuning && history.isTuned;
  const entry = join(packageRoot(), 'dist/electron/main.cjs');
  const command = [runtime.path, ...electronFlags(isTuned, launch.display), ...electron_flags, entry];
  if (verbose) warn(`starting Electron from ${runtime.origin}: ${command.join(' ')}`);

  saveCompileCache();
  becomeSupervisor(command, launch, { ...history, isTuned });
}

function readBarOptions({ configPath, barName }: Launch): Config['bar'] {
  try {
    return loadConfig({ path: configPath, bar: barName }).config.bar;
  } catch {
    // The bar starts all the same, and shows the config's error itself.
    return {};
  }
}
