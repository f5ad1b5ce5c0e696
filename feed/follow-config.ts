import { basename } from 'node:path';
import { loadConfig, type ConfigRequest, type LoadedConfig } from '../config/load';
import { watchConfig, watchFile } from '../config/watch';
import type * as UserFiles from './user-files';

export interface ConfigListener {
  /** Its `warnings` are what is new for the log. `notice` is for the bar, and says what is ignored. */
  loaded(loaded: LoadedConfig, notice: string | undefined): void;
  /** The config that was loaded last stays in force. */
  failed(message: string): void;
}

export interface FollowedConfig {
  reload(): void;
  close(): void;
  /** Resolves once the listener has the user's own blocks too. */
  complete(): Promise<void>;
}

/**
 * Loads the config before it returns, then again on each save and when a config first appears. A user's own block joins
 * it once its file has been loaded, which happens in another process.
 */
export function followConfig(request: ConfigRequest, listener: ConfigListener): FollowedConfig {
  let good: LoadedConfig | undefined;
  let error: string | undefined;
  let told = new Set<string>();
  let stopOthers: (() => void)[] = [];
  /** Loaded only for a config with such a block. */
  let userFiles: typeof UserFiles | undefined;
  const followed = new Map<string, UserFiles.FollowedBlock>();
  let following = Promise.resolve();

  function announce(loaded: LoadedConfig): void {
    const checked =
      userFiles?.withUserFiles(loaded, (path) => followed.get(path)?.file) ?? withoutUserBlocks(loaded);
    const remarks = [...checked.ignored.map(({ message }) => message), ...checked.warnings];
    const news = remarks.filter((warning) => !told.has(warning));
    for (const warning of news) told.add(warning);
    const { config } = hasUserBlocks(loaded) ? checked : loaded;
    listener.loaded({ ...checked, config, warnings: news }, noticeOf(checked));
  }

  function fileChanged(): void {
    if (good) announce(good);
    if (error !== undefined) listener.failed(error);
  }

  async function followUserFiles(): Promise<void> {
    const { FollowedBlock, userPathsOf } = (userFiles ??= await import('./user-files'));
    const paths = good ? userPathsOf(good) : [];
    for (const [path, block] of followed) if (!paths.includes(path) && followed.delete(path)) block.close();
    for (const path of paths)
      if (!followed.has(path)) followed.set(path, new FollowedBlock(path, fileChanged));
    await Promise.all([...followed.values()].map(({ ready }) => ready));
  }

  function reload(): void {
    for (const stop of stopOthers) stop();
    stopOthers = [];
    // Included files are watched, and so is the missing file of an unknown type, since writing it mends the config.
    const watchToo = (path: string): void => void stopOthers.push(watchFile(path, reload));
    try {
      good = loadConfig({ ...request, missingBlock: watchToo, dependsOn: watchToo });
    } catch (cause) {
      return listener.failed((error = (cause as Error).message));
    }
    [error, told] = [undefined, new Set()];
    announce(good);
    if (userFiles || hasUserBlocks(good)) following = followUserFiles();
  }

  // Watched first, so that no save falls between the two.
  const stopConfig = watchConfig(request, reload);
  reload();
  return {
    reload,
    complete: () => following,
    close() {
      for (const stop of [stopConfig, ...stopOthers]) stop();
      good = undefined;
      if (userFiles) void followUserFiles();
    },
  };
}

/** The bar shows the first line, which has one mistake and its fix. The tooltip has them all. */
function noticeOf({ path = '', ignored }: LoadedConfig): string | undefined {
  const [first, ...others] = new Set(
    ignored.map(({ message }) => message.replace(path, () => basename(path))),
  );
  return others.length === 0 ? first : [`${first} (and ${others.length} more)`, ...others].join('\n');
}

function hasUserBlocks({ config }: LoadedConfig): boolean {
  return config.blocks.some(({ user }) => user);
}

function withoutUserBlocks(loaded: LoadedConfig): LoadedConfig {
  return {
    ...loaded,
    config: { ...loaded.config, blocks: loaded.config.blocks.filter(({ user }) => !user) },
  };
}
