import type { LoadedConfig } from '../config/load';
import { ConfigError } from '../config/problems';

/** Loads the files of the config's own blocks, which runs their top level, and checks their options. Throws a `ConfigError`. */
export async function checkUserBlocks(loaded: LoadedConfig): Promise<LoadedConfig> {
  if (!loaded.config.blocks.some(({ user }) => user)) return loaded;
  const { declare, endRunners, userPathsOf, withUserFiles } = await import('../feed/user-files');
  const declared = await Promise.all(userPathsOf(loaded).map(declare));
  endRunners();
  const checked = withUserFiles(loaded, (path) => declared.find(({ file }) => file.path === path)?.file);
  const faults = new Set(checked.config.blocks.flatMap(({ user }) => user?.fault ?? []));
  const ignored = checked.ignored.map(({ message }) => message);
  if (faults.size > 0) throw new ConfigError([...faults, ...ignored].join('\n'), checked.warnings);
  return checked;
}
