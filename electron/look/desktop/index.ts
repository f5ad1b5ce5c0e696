import { mkdir, readFile, writeFile } from 'node:fs/promises';
import { homedir } from 'node:os';
import { dirname, join } from 'node:path';
import { warn } from '../../warn';
import { followGtkScheme } from './gtk';
import { asScheme, type ColorScheme } from './scheme';

export type { ColorScheme };

/**
 * Tells of the desktop's explicit preference: the settings portal's, else GTK's. Electron's `nativeTheme` reports
 * "no preference" as light, so it is of no use here. Resolves after the first call, which never waits for the portal.
 */
export async function followDesktopScheme(
  env: NodeJS.ProcessEnv,
  listener: (scheme: ColorScheme) => void,
): Promise<void> {
  // At login the portal may take seconds to start. Its last answer stands in, so that the bar does not change colour.
  const lastAnswerPath = join(env.XDG_CACHE_HOME || join(homedir(), '.cache'), 'lintel', 'color-scheme');
  let portal = asScheme(await readFile(lastAnswerPath, 'utf8').catch(() => undefined));
  let gtk: ColorScheme;
  let saving = Promise.resolve();

  function portalAnswered(scheme: ColorScheme): void {
    if (scheme === portal) return;
    portal = scheme;
    listener(portal ?? gtk);
    saving = saving.then(() => save(lastAnswerPath, scheme ?? '')).catch(warn);
  }

  await followGtkScheme(env, (scheme) => {
    gtk = scheme;
    listener(portal ?? gtk);
  });
  import('./portal').then(({ followPortalScheme }) => followPortalScheme(env, portalAnswered)).catch(warn);
}

async function save(path: string, text: string): Promise<void> {
  await mkdir(dirname(path), { recursive: true });
  await writeFile(path, text);
}
