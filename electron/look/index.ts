import { readFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { ownConfigPath } from '../../config/search';
import { watchFile } from '../../config/watch';
import type { DockStore } from '../bar/state';
import { Channel } from '../channel';
import { allowFontFile } from '../pages';
import { warn } from '../../system/warn';
import { fontNeedsSchema, type LookContract } from './contract';
import { followTheme } from './follow-theme';
import { FontStacks } from './fonts/stacks';
import { barFontOf, pangoUnitsOf, variablesOf } from './variables';

/** Keeps every page's theme, variables, fonts and user style sheet current. Resolves to a function that rereads the sheet. */
export async function startLook(
  store: DockStore,
  configPath: string | undefined,
): Promise<() => Promise<void>> {
  const fonts = new FontStacks(allowFontFile, warn);
  const initial = { theme: 'dark', variables: {}, userCss: '', ...fonts.state() };
  const channel = new Channel<LookContract>('look', initial, fontNeedsSchema, (needs) => {
    fonts.provide(needs);
    channel.publish(fonts.state());
  });

  const publish = (): void => {
    const { config, i3, screen } = store.getState();
    const font = barFontOf(config.bar, i3?.bar);
    const fontFamily = fonts.useBarFont(font ?? {});
    const variables = variablesOf(config.bar, i3?.bar, font && { ...font, fontFamily });
    channel.publish({
      variables: { ...variables, ...pangoUnitsOf(screen) },
      ...fonts.state(),
    });
  };
  store.subscribe((now, before) => {
    if (now.config !== before.config || now.i3?.bar !== before.i3?.bar || now.screen !== before.screen)
      publish();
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
