import { readFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { never } from 'valibot';
import { ownConfigPath } from '../../config/search';
import { watchFile } from '../../config/watch';
import type { DockStore } from '../bar/state';
import { Channel } from '../channel';
import { warn } from '../warn';
import type { LookContract } from './contract';
import { followTheme } from './follow-theme';
import { variablesOf } from './variables';

/** Keeps every page's theme, variables and user style sheet current. Resolves to a function that rereads the sheet. */
export async function startLook(
  store: DockStore,
  configPath: string | undefined,
): Promise<() => Promise<void>> {
  const channel = new Channel<LookContract>('look', { theme: 'dark', variables: {}, userCss: '' }, never());

  const publish = (): void => {
    const { config, i3 } = store.getState();
    channel.publish({ variables: variablesOf(config.bar, i3?.bar) });
  };
  store.subscribe((now, before) => {
    if (now.config !== before.config || now.i3?.bar !== before.i3?.bar) publish();
  });
  publish();
  await followTheme(store, (theme) => channel.publish({ theme }));

  const sheetPath = join(dirname(configPath ?? ownConfigPath()), 'style.css');
  const readSheet = async (): Promise<void> => {
    const userCss = await readFile(sheetPath, 'utf8').catch((error: NodeJS.ErrnoException) => {
      if (error.code !== 'ENOENT') warn(`cannot read ${sheetPath}: ${error.message}`);
      return '';
    });
    channel.publish({ userCss: userCss.replace(/^\uFEFF/, '') });
  };
  watchFile(sheetPath, () => void readSheet());
  await readSheet();
  return readSheet;
}
