import { warn, type Invocation } from '../invocation';
import { problemError } from '../problem';
import { bundledExecutable, findRuntime } from '../runtime/find';
import { installRuntime, type Installed } from '../runtime/install';
import { officialSource } from '../runtime/official';
import { probeRuntime } from '../runtime/probe';
import { registrySource } from '../runtime/registry';

export async function run({ flags }: Invocation): Promise<void> {
  // Electron's own Node would take a runtime's .asar file for a folder, and neither write nor remove it.
  Object.assign(process, { noAsar: true });
  const { executable, problem } = await install(flags['from-registry'] === true);
  mentionOtherChoice(executable);
  if (problem) {
    const { message } = problemError(problem);
    throw new Error(`${message}\nThen run this command again. It keeps what it has downloaded.`);
  }
  process.stdout.write(`${executable}\n`);
}

async function install(fromRegistry: boolean): Promise<Installed> {
  if (fromRegistry) return installRuntime(registrySource());
  const executable = bundledExecutable();
  if (!executable) return installRuntime(officialSource());
  warn('this Lintel came with its own Electron, so there is nothing to install');
  const probe = probeRuntime(executable);
  return { executable, problem: 'cause' in probe ? probe : undefined };
}

function mentionOtherChoice(executable: string): void {
  try {
    const chosen = findRuntime();
    if (chosen && chosen.path !== executable) warn(`the bar will use ${chosen.path} (from ${chosen.origin})`);
  } catch (error) {
    // A wrong LINTEL_ELECTRON stops the bar, but the install has gone well.
    warn((error as Error).message);
  }
}
