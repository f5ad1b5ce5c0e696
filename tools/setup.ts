// Makes a checkout ready: `npm run setup [run|demo|test|system|bench]`. Whatever is in place is left alone.
import { execFileSync } from 'node:child_process';
import { warn } from '../cli/invocation';
import { problemError } from '../cli/problem';
import { findRuntime } from '../cli/runtime/find';
import { installRuntime, type Installed } from '../cli/runtime/install';
import { officialSource } from '../cli/runtime/official';
import { registrySource } from '../cli/runtime/registry';
import { installSystemPackages, PACKAGES } from './system-packages';

async function installElectron(): Promise<Installed> {
  try {
    return await installRuntime(officialSource());
  } catch (error) {
    warn((error as Error).message.replace(/\n.*/s, ''));
    warn("falling back to the npm registry's older build");
    return installRuntime(registrySource());
  }
}

try {
  const purpose = process.argv[2] ?? 'run';
  if (!Object.hasOwn(PACKAGES, purpose)) throw new Error(`set-up is for ${Object.keys(PACKAGES).join(', ')}`);
  installSystemPackages(PACKAGES[purpose as keyof typeof PACKAGES]);
  const problem = findRuntime() ? undefined : (await installElectron()).problem;
  // Only a warning: the status line needs no Electron, and the .deb brings its own sandbox helper.
  if (problem) warn(problemError(problem).message);
  execFileSync('npm', ['run', '--silent', 'build'], { stdio: ['ignore', process.stderr, 'inherit'] });
} catch (error) {
  warn((error as Error).message);
  process.exitCode = 1;
}
