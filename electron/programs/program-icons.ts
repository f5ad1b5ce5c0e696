import { stat } from 'node:fs/promises';
import { basename, join } from 'node:path';
import type { IconImage } from '../../system/icons/contract';
import { IconFinder } from '../../system/icons/finder';
import { dataFolders } from '../../system/folders';
import { readDesktopEntries, type DesktopEntry } from '../../system/icons/desktop-entries';
import { entryOfExecutable, entryOfWindow, type WindowClass } from './match';

interface Installed {
  /** When each folder of entries last changed. */
  stamp: string;
  entries: Promise<DesktopEntry[]>;
  finder: IconFinder;
}

/** Finds a program's icon by its desktop entry, else by its own name in the icon theme. */
export class ProgramIcons {
  private readonly env: NodeJS.ProcessEnv;
  private installed: Installed | undefined;

  constructor(env: NodeJS.ProcessEnv) {
    const [own, ...shared] = dataFolders(env);
    // A session that `startx` began may not have these in XDG_DATA_DIRS.
    const stores = [
      join(own, 'flatpak/exports/share'),
      '/var/lib/flatpak/exports/share',
      '/var/lib/snapd/desktop',
    ];
    this.env = { ...env, XDG_DATA_DIRS: [...new Set([...shared, ...stores])].join(':') };
  }

  ofWindow(names: WindowClass, sizePx: number): Promise<IconImage | null> {
    return this.find((entries) => entryOfWindow(entries, names), names.className, sizePx);
  }

  /** `executable` is a path, a file's name or a process's name. */
  ofExecutable(executable: string, sizePx: number): Promise<IconImage | null> {
    const name = basename(executable);
    return this.find((entries) => entryOfExecutable(entries, name), name, sizePx);
  }

  private async find(
    pick: (entries: DesktopEntry[]) => DesktopEntry | undefined,
    ownName: string,
    sizePx: number,
  ): Promise<IconImage | null> {
    const { entries, finder } = await this.current();
    // Only an entry may name a file.
    const ownNames = ownName.includes('/') ? [] : [ownName, ownName.toLowerCase()];
    for (const name of new Set([pick(await entries)?.icon, ...ownNames])) {
      const icon = name && (await finder.find(name, sizePx));
      if (icon) return icon;
    }
    return null;
  }

  /** Looking at the folders at each question notices a new program without watching anything. */
  private async current(): Promise<Installed> {
    const folders = dataFolders(this.env).map((folder) => join(folder, 'applications'));
    const stats = await Promise.all(folders.map((folder) => stat(folder).catch(() => undefined)));
    const stamp = stats.map((each) => each?.ctimeMs).join();
    if (this.installed?.stamp !== stamp) {
      // No more general name may stand in: `google-chrome` is not `google`.
      const finder = new IconFinder(this.env, (name) => [name]);
      this.installed = { stamp, entries: readDesktopEntries(folders), finder };
    }
    return this.installed;
  }
}
