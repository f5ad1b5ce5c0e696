import { existsSync } from 'node:fs';
import { readFile, stat } from 'node:fs/promises';
import { isAbsolute } from 'node:path';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { locate } from '../files/locate';
import type { IconImage } from './contract';
import { MAX_ICON_FILE_BYTES } from './limits';
import { imageIcon } from './image';
import { loadThemes, unindexedFolders, type IconFolder } from './theme';

const MAX_REMEMBERED_NAMES = 500;
const MAX_NAME_CHARS = 255;

/** Turns icon names into images, after freedesktop.org's Icon Theme Specification. */
export class IconFinder {
  private themes: Promise<IconFolder[][]> | undefined;
  private readonly themedPaths = new Map<string, Promise<string | undefined>>();
  /** Searches take turns, so that the bar keeps up while a list asks for a hundred icons. */
  private lastSearch: Promise<unknown> = Promise.resolve();

  /** `namesFor` gives the names that are tried for one, in order. */
  constructor(
    private readonly env: NodeJS.ProcessEnv,
    private readonly namesFor: (name: string) => string[] = standIns,
  ) {}

  /** `name` may also be a file's path. `ownFolder` holds the program's own icons. */
  async find(name: string, sizePx: number, ownFolder = ''): Promise<IconImage | null> {
    const path = isAbsolute(name) ? name : await this.pathOf(name, sizePx, ownFolder);
    if (!path || !(await isIconFile(path))) return null;
    const bytes = await readFile(path).catch(() => undefined);
    return bytes ? imageIcon(bytes, /-symbolic(\.symbolic)?\.\w+$/.test(path)) : null;
  }

  private async pathOf(name: string, sizePx: number, ownFolder: string): Promise<string | undefined> {
    if (!name || name.includes('/') || name.length > MAX_NAME_CHARS) return undefined;
    const stem = name.replace(/\.(png|svg|xpm)$/, '');
    // Programs write new files there as they run, so this search is not remembered.
    const own = isAbsolute(ownFolder) && (await search([await unindexedFolders(ownFolder)], [stem], sizePx));
    return own || this.pathInThemes(stem, sizePx);
  }

  private pathInThemes(name: string, sizePx: number): Promise<string | undefined> {
    const key = `${sizePx} ${name}`;
    let path = this.themedPaths.get(key);
    if (!path) {
      const themes = (this.themes ??= loadThemes(this.env));
      path = this.lastSearch.then(async () => search(await themes, this.namesFor(name), sizePx));
      this.lastSearch = path.catch(() => {});
      if (this.themedPaths.size >= MAX_REMEMBERED_NAMES) this.themedPaths.clear();
      this.themedPaths.set(key, path);
    }
    return path;
  }
}

/** The name, its symbolic or coloured twin, and then the same for up to two more general names. */
function standIns(name: string): string[] {
  const parts = name.replace(/-symbolic$/, '').split('-');
  const suffixes = name.endsWith('-symbolic') ? ['-symbolic', ''] : ['', '-symbolic'];
  return parts
    .slice(0, 3)
    .flatMap((_, dropped) => suffixes.map((end) => parts.slice(0, parts.length - dropped).join('-') + end));
}

async function search(themes: IconFolder[][], names: string[], sizePx: number): Promise<string | undefined> {
  // Shrinking an image looks better than enlarging it.
  const misfit = ({ minPx, maxPx }: IconFolder): number => Math.max(minPx - sizePx, (sizePx - maxPx) * 8, 0);
  const folders = themes.flatMap((theme) => theme.toSorted((a, b) => misfit(a) - misfit(b)));
  for (const name of names) {
    await nextTurn();
    const extensions = name.endsWith('-symbolic') ? ['svg', 'png', 'symbolic.png'] : ['png', 'svg'];
    for (const folder of folders) {
      for (const extension of extensions) {
        const path = `${folder.path}/${name}.${extension}`;
        // A name that no theme has takes thousands of tries, and each costs far more on another thread.
        if (isLocal(folder) && !existsSync(path)) continue;
        if (await isIconFile(path)) return path;
      }
    }
  }
  return undefined;
}

const isLocalByFolder = new WeakMap<IconFolder, boolean>();

function isLocal(folder: IconFolder): boolean {
  const known = isLocalByFolder.get(folder) ?? locate(folder.path).kind === 'local';
  isLocalByFolder.set(folder, known);
  return known;
}

/** Reading a pipe or a device might never end. */
async function isIconFile(path: string): Promise<boolean> {
  const file = await stat(path).catch(() => undefined);
  return file !== undefined && file.isFile() && file.size > 0 && file.size <= MAX_ICON_FILE_BYTES;
}
