import { dequal } from 'dequal';
import type { UserFile } from '../blocks/user';
import { MAX_RESTART_DELAY_MS } from '../collectors/user';
import { Client, forgive } from '../collectors/user/client';
import type { LoadedConfig } from '../config/load';
import { checkUserBlock } from '../config/user-blocks';
import { watchFile } from '../config/watch';
import { BackOff } from '../system/back-off';

export { endRunners } from '../collectors/user/client';

/** Has a runner load a block's file. Gives what it declares, and the files that it is made of. */
export async function declare(path: string): Promise<{ file: UserFile; sources: string[] }> {
  const client = new Client(path);
  const { declaration, digest, error: fault, files = [] } = await client.ask({ type: 'declare' });
  client.close();
  return {
    file: fault === undefined ? { path, declaration, digest } : { path, fault },
    sources: [path, ...files],
  };
}

/** Checks each user's block against its file. One whose file has not been loaded yet is left out. */
export function withUserFiles(
  loaded: LoadedConfig,
  fileAt: (path: string) => UserFile | undefined,
): LoadedConfig {
  const warnings = [...loaded.warnings];
  const ignored = [...loaded.ignored];
  const blocks = loaded.config.blocks.flatMap((block) => {
    if (!block.user) return block;
    const file = fileAt(block.user.path);
    const checked = file && checkUserBlock(block, file, loaded.path ?? '');
    warnings.push(...(checked?.warnings ?? []));
    ignored.push(...(checked?.ignored ?? []));
    return checked?.block ?? [];
  });
  return { ...loaded, warnings, ignored, config: { ...loaded.config, blocks } };
}

export function userPathsOf({ config }: LoadedConfig): string[] {
  return [...new Set(config.blocks.flatMap(({ user }) => user?.path ?? []))];
}

/** One block's file, which is loaded again on each save of it or a neighbour, and with back-off while it fails. */
export class FollowedBlock {
  file: UserFile | undefined;
  /** Resolves after the first load. */
  readonly ready: Promise<void>;
  private readonly stops = new Map<string, () => void>();
  private turn = 0;
  private readonly backOff = new BackOff({ longestMs: MAX_RESTART_DELAY_MS });
  private retry: NodeJS.Timeout | undefined;

  constructor(
    private readonly path: string,
    private readonly changed: () => void,
  ) {
    this.watch([path]);
    this.ready = this.load();
  }

  close(): void {
    this.turn++;
    clearTimeout(this.retry);
    this.watch([]);
  }

  private async load(): Promise<void> {
    clearTimeout(this.retry);
    const turn = ++this.turn;
    const { file, sources } = await declare(this.path);
    if (turn !== this.turn) return;
    // A runner that died has named no files, and those of before still matter.
    this.watch(file.fault === undefined ? sources : [...this.stops.keys(), ...sources]);
    if (file.fault !== undefined) {
      // What is missing may come without a save, as a package does.
      this.retry = setTimeout(() => void this.load(), this.backOff.next()).unref();
    }
    if (dequal(file, this.file)) return;
    this.file = file;
    this.changed();
  }

  private watch(sources: string[]): void {
    for (const [source, stop] of this.stops)
      if (!sources.includes(source) && this.stops.delete(source)) stop();
    const saved = (): void => {
      forgive(this.path);
      this.backOff.reset();
      void this.load();
    };
    for (const source of sources)
      if (!this.stops.has(source)) this.stops.set(source, watchFile(source, saved));
  }
}
