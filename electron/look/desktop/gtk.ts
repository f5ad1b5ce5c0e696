import { join } from 'node:path';
import { watchFile } from '../../../config/watch';
import { configHome } from '../../../system/folders';
import { readKeyFile } from '../../../system/key-file';
import { warn } from '../../../system/warn';
import type { Display } from '../../display/display';
import { asScheme, type ColorScheme } from './scheme';

/** The `[Settings]` group of a `settings.ini`. */
type Settings = ReadonlyMap<string, string>;

/** Gives the preference in the user's GTK settings, before it resolves and at each change. */
export async function followGtkScheme(
  env: NodeJS.ProcessEnv,
  display: Display,
  listener: (scheme: ColorScheme) => void,
): Promise<void> {
  const paths = ['gtk-3.0', 'gtk-4.0'].map((folder) => join(configHome(env), folder, 'settings.ini'));
  let files: Settings[] = [];
  let daemonTheme: string | undefined;
  const announce = (): void => listener(gtkScheme(files, daemonTheme, env.GTK_THEME));

  async function readFiles(): Promise<void> {
    files = await Promise.all(
      paths.map(async (path) => (await readKeyFile(path)).get('Settings') ?? new Map()),
    );
    announce();
  }

  for (const path of paths) watchFile(path, () => void readFiles());
  await Promise.all([
    readFiles(),
    display
      .followThemeName?.((name) => {
        daemonTheme = name;
        announce();
      })
      .catch(warn),
  ]);
}

/**
 * Light if some setting says light and none says dark. As in GTK, `$GTK_THEME` overrides all else, and the theme
 * that a settings daemon names overrides that of the files.
 */
export function gtkScheme(files: Settings[], daemonTheme?: string, forcedTheme?: string): ColorScheme {
  if (forcedTheme) return schemeInName(forcedTheme);
  const said = files.flatMap((file) => {
    const value = (key: string): string => file.get(key)?.replaceAll('"', '') ?? '';
    return [
      asScheme(value('gtk-interface-color-scheme')),
      // False is GTK's default, which theme tools write unasked, so it is no wish for light.
      /^(1|true)$/i.test(value('gtk-application-prefer-dark-theme')) && 'dark',
      !daemonTheme && schemeInName(value('gtk-theme-name')),
    ];
  });
  if (daemonTheme) said.push(schemeInName(daemonTheme));
  return (['dark', 'light'] as const).find((scheme) => said.includes(scheme));
}

/** By whole words: `Materia-light` and `BreezeLight` are light, and `Twilight` is not. */
function schemeInName(theme: string): ColorScheme {
  if (/dark/i.test(theme)) return 'dark';
  const words = theme.split(/[^A-Za-z]+|(?<=[a-z])(?=[A-Z])/);
  return words.some((word) => /^light(er)?$/i.test(word)) ? 'light' : undefined;
}
