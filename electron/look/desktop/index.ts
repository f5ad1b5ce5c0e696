import { mkdir, readFile, writeFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { cacheFolder } from '../../../system/folders';
import { warn } from '../../../system/warn';
import type { Display } from '../../display/display';
import { followGtkScheme } from './gtk';
import { asScheme, type ColorScheme } from './scheme';

export type { ColorScheme };

/** Loading the D-Bus library takes some 30 ms, which can wait until the bar is up if the last answer is known. */
const ASK_AFTER_MS = 1000;

/**
 * Tells of the desktop's explicit preference: the settings portal's, else GTK's. Electron's `nativeTheme` reports
 * "no preference" as light, so it is of no use here. Resolves after the first call, which never waits for the portal.
 */
export async function followDesktopScheme(
  env: NodeJS.ProcessEnv,
  display: Display,
  listener: (scheme: ColorScheme) => void,
): Promise<void> {
  // At login the portal may take seconds to start. Its last answer stands in, so that the bar does not change colour.
  const lastAnswerPath = join(cacheFolder(), 'color-scheme');
  let lastAnswer = await readFile(lastAnswerPath, 'utf8').catch(() => undefined);
  let gtk: ColorScheme;
  let saving = Promise.resolve();
  const announce = (): void => listener(asScheme(lastAnswer) ?? gtk);

  function portalAnswered(scheme: ColorScheme): void {
    const answer = scheme ?? 'no preference';
    if (answer === lastAnswer) return;
    lastAnswer = answer;
    announce();
    saving = saving.then(() => save(lastAnswerPath, answer)).catch(warn);
  }

  await followGtkScheme(env, display, (scheme) => {
    gtk = scheme;
    announce();
  });
  sleep(lastAnswer === undefined ? 0 : ASK_AFTER_MS)
    .then(() => import('./portal'))
    .then(({ followPortalScheme }) => followPortalScheme(env, portalAnswered))
    .catch(warn);
}

async function save(path: string, text: string): Promise<void> {
  await mkdir(dirname(path), { recursive: true });
  await writeFile(path, text);
}
