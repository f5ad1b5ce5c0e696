import { readdir, stat } from 'node:fs/promises';
import { basename, join } from 'node:path';
import { readKeyFile } from '../key-file';

const MAX_ENTRIES = 10_000;
const MAX_ENTRY_BYTES = 256 * 1024;
/** Wine's menus lie deepest. */
const MAX_DEPTH = 4;

/** What a `.desktop` file says of a program. All but `icon` is in lower case. */
export interface DesktopEntry {
  /** The file's name without `.desktop`, such as `org.gnome.nautilus`. */
  id: string;
  /** A name in the icon theme, or a path. */
  icon: string;
  windowClass: string | undefined;
  executable: string | undefined;
}

/** The entries that have an icon: the user's own first, and in each folder those that menus show. */
export async function readDesktopEntries(folders: readonly string[]): Promise<DesktopEntry[]> {
  const entries: DesktopEntry[] = [];
  const seenIds = new Set<string>();
  for (const folder of folders) {
    const unlisted: DesktopEntry[] = [];
    for await (const { id, path } of entryFiles(folder)) {
      if (seenIds.size >= MAX_ENTRIES) break;
      if (seenIds.has(id)) continue;
      seenIds.add(id);
      const keys = (await readKeyFile(path)).get('Desktop Entry');
      const icon = keys?.get('Icon');
      if (!keys || !icon || keys.get('Hidden') === 'true') continue;
      (keys.get('NoDisplay') === 'true' ? unlisted : entries).push({
        id: copyOf(id.toLowerCase()),
        icon: copyOf(icon),
        windowClass: copyOf(keys.get('StartupWMClass')?.toLowerCase()),
        executable: copyOf(executableOf(keys.get('Exec') ?? '')?.toLowerCase()),
      });
    }
    entries.push(...unlisted);
  }
  return entries;
}

/** A slice would keep the whole file in memory, with its translations. */
function copyOf<Text extends string | undefined>(text: Text): Text {
  return structuredClone(text);
}

async function* entryFiles(
  folder: string,
  above: string[] = [],
): AsyncGenerator<{ id: string; path: string }> {
  for (const name of (await readdir(folder).catch(() => [])).sort()) {
    const path = join(folder, name);
    // It follows links, which is all that Flatpak and Nix export.
    const file = await stat(path).catch(() => undefined);
    if (file?.isDirectory() && above.length < MAX_DEPTH) yield* entryFiles(path, [...above, name]);
    else if (file?.isFile() && file.size <= MAX_ENTRY_BYTES && name.endsWith('.desktop'))
      yield { id: [...above, basename(name, '.desktop')].join('-'), path };
  }
}

/** The program that a command line starts, unless it starts it to run something else: a script, a game or a web app. */
export function executableOf(exec: string): string | undefined {
  const words = Array.from(exec.matchAll(/"([^"]*)"|\S+/g), ([word, quoted]) => quoted ?? word);
  const start = words.findIndex((word) => basename(word) !== 'env' && !/^\w+=/.test(word));
  const [command = '', ...rest] = words.slice(start);
  const name = basename(command);
  if (name === 'flatpak') {
    const inside = rest.find((word) => word.startsWith('--command='));
    return inside && basename(inside.slice('--command='.length));
  }
  const isPlain = rest.every((word) => /^(%\w$|-(?!-app(-id)?=))/.test(word));
  return (isPlain && name) || undefined;
}
