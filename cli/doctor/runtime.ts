import { findRuntime, NO_RUNTIME, type Runtime } from '../runtime/find';
import { probeRuntime } from '../runtime/probe';
import { fine, note, problem, type Finding } from './finding';

const OLDEST_MAJOR_VERSION = 33;

export function checkRuntime(): Finding {
  let runtime: Runtime | undefined;
  try {
    runtime = findRuntime();
  } catch (error) {
    return problem('Electron', { cause: (error as Error).message, fix: 'correct or unset LINTEL_ELECTRON' });
  }
  if (!runtime) return problem('Electron', NO_RUNTIME);
  const place = `${runtime.path} (from ${runtime.origin})`;

  const probe = probeRuntime(runtime.path);
  if ('cause' in probe) return problem('Electron', probe);
  const found = `${probe.version}, ${place}`;
  if (parseInt(probe.version) < OLDEST_MAJOR_VERSION) {
    return problem('Electron', { ...NO_RUNTIME, cause: `${found}, is older than ${OLDEST_MAJOR_VERSION}` });
  }
  if (process.getuid?.() === 0) return note('Electron', `${found}; as root it has no sandbox`);
  if (process.env.ELECTRON_DISABLE_SANDBOX !== undefined)
    return note('Electron', `${found}; it has no sandbox`, 'unset ELECTRON_DISABLE_SANDBOX');
  return fine('Electron', `${found}; its sandbox works`);
}
