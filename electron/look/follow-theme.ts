import type { DockStore } from '../bar/state';
import type { Display } from '../display/display';
import { followDesktopScheme, type ColorScheme } from './desktop';
import { configuredTheme } from './theme';

/** Gives the theme's name now, and again whenever it may have changed. */
export async function followTheme(
  store: DockStore,
  display: Display,
  listener: (theme: string) => void,
): Promise<void> {
  let desktop: ColorScheme;
  let following: Promise<void> | undefined;

  async function announce(): Promise<void> {
    const configured = (): string | undefined => {
      const { config, wm, foreignColors } = store.getState();
      return configuredTheme(config.bar, wm?.bar, foreignColors);
    };
    // The desktop is asked only once its answer matters.
    if (configured() === undefined) {
      await (following ??= followDesktopScheme(process.env, display, (scheme) => {
        desktop = scheme;
        void announce();
      }));
    }
    // Dark, as i3bar is: tray icons and scripts' colours are made for that.
    listener(configured() ?? desktop ?? 'dark');
  }

  store.subscribe((now, before) => {
    if (now.config !== before.config || now.wm?.bar !== before.wm?.bar) void announce();
  });
  await announce();
}
