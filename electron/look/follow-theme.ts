import { nativeTheme } from 'electron';
import type { DockStore } from '../bar/state';
import { themeOf } from './theme';

/** Gives the theme's name now, and again whenever it may have changed. */
export async function followTheme(store: DockStore, listener: (theme: string) => void): Promise<void> {
  const announce = (): void => {
    const { config, i3, foreignColors } = store.getState();
    listener(themeOf(config.bar, i3?.bar, foreignColors, nativeTheme.shouldUseDarkColors));
  };
  store.subscribe((now, before) => {
    if (now.config !== before.config || now.i3?.bar !== before.i3?.bar) announce();
  });
  nativeTheme.on('updated', announce);
  announce();
}
