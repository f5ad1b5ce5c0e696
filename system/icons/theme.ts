import { readdir } from 'node:fs/promises';
import { join } from 'node:path';
import { configHome, dataFolders, homeFolder } from '../folders';
import { readKeyFile, type KeyFile } from '../key-file';

/** A folder of icons, and the sizes that they serve. */
export interface IconFolder {
  path: string;
  minPx: number;
  maxPx: number;
}

/** Enough for a program's own icon tree, should it name a folder such as `/usr/share`. */
const MAX_WALKED_FOLDERS = 200;

/** Where themes are installed, most personal first. */
function baseFolders(env: NodeJS.ProcessEnv): string[] {
  const data = dataFolders(env);
  return [
    join(homeFolder(env), '.icons'),
    ...data.map((folder) => join(folder, 'icons')),
    ...data.slice(1).map((folder) => join(folder, 'pixmaps')),
  ];
}

async function chosenTheme(env: NodeJS.ProcessEnv): Promise<string | undefined> {
  const config = configHome(env);
  const settings = [
    [join(config, 'gtk-3.0/settings.ini'), 'Settings', 'gtk-icon-theme-name'],
    [join(config, 'gtk-4.0/settings.ini'), 'Settings', 'gtk-icon-theme-name'],
    [join(config, 'kdeglobals'), 'Icons', 'Theme'],
    ['/etc/gtk-3.0/settings.ini', 'Settings', 'gtk-icon-theme-name'],
  ] as const;
  for (const [path, group, key] of settings) {
    const name = (await readKeyFile(path)).get(group)?.get(key)?.replaceAll('"', '');
    if (name) return name;
  }
  return undefined;
}

/** The folders of the user's theme, of those it inherits from, of the fallbacks, and of unthemed icons. */
export async function loadThemes(env: NodeJS.ProcessEnv): Promise<IconFolder[][]> {
  const bases = baseFolders(env);
  const themes = new Map<string, IconFolder[]>();
  async function add(name: string): Promise<void> {
    if (themes.has(name)) return;
    const roots = bases.map((base) => join(base, name));
    const indexes = await Promise.all(roots.map((root) => readKeyFile(join(root, 'index.theme'))));
    const index: KeyFile = indexes.find(({ size }) => size > 0) ?? new Map();
    themes.set(name, (await Promise.all(roots.map((root) => indexedFolders(root, index)))).flat());
    const parents = listed(index, 'Inherits').filter((parent) => parent !== 'hicolor');
    for (const parent of parents) await add(parent);
  }
  // hicolor comes before Adwaita, so that a program's own icon wins over a theme that nobody chose.
  for (const name of [await chosenTheme(env), 'hicolor', 'Adwaita', 'breeze']) if (name) await add(name);
  return [...themes.values(), bases.map((path) => ({ path, minPx: 0, maxPx: Infinity }))];
}

function listed(index: KeyFile, key: string): string[] {
  const names = index.get('Icon Theme')?.get(key)?.split(',') ?? [];
  return names.map((name) => name.trim()).filter(Boolean);
}

async function indexedFolders(root: string, index: KeyFile): Promise<IconFolder[]> {
  // An index lists hundreds of folders, and few of them exist under each base.
  const present = new Set(await readdir(root).catch(() => []));
  return [...listed(index, 'Directories'), ...listed(index, 'ScaledDirectories')]
    .filter((name) => present.has(name.split('/')[0] ?? ''))
    .map((name) => {
      const keys = index.get(name);
      const number = (key: string, otherwise: number): number => Number(keys?.get(key)) || otherwise;
      const [size, scale] = [number('Size', 0), number('Scale', 1)];
      const scalable = keys?.get('Type') === 'Scalable';
      return {
        path: join(root, name),
        minPx: scale * (scalable ? number('MinSize', size) : size),
        maxPx: scale * (scalable ? number('MaxSize', size) : size),
      };
    });
}

/** A program's own icons lie flat in `root`, or in a tree with no index whose folder names give the size. */
export async function unindexedFolders(root: string): Promise<IconFolder[]> {
  const folders: IconFolder[] = [{ path: root, minPx: 0, maxPx: Infinity }];
  for (const parent of folders) {
    for (const entry of await readdir(parent.path, { withFileTypes: true }).catch(() => [])) {
      if (folders.length >= MAX_WALKED_FOLDERS) return folders;
      if (!entry.isDirectory()) continue;
      const px = Number(/^(\d+)(x\d+)?$/.exec(entry.name)?.[1]);
      const path = join(parent.path, entry.name);
      folders.push(px ? { path, minPx: px, maxPx: px } : { ...parent, path });
    }
  }
  return folders;
}
