import { typeNamed } from '../blocks/aliases';
import { optionSpecsOf } from '../blocks/common-options';
import { typeOf, type BlockConfig } from '../blocks/configured-block';
import { defaultConfig } from './default';
import { ConfigError } from './problems';
import { readConfig, type ReadConfig } from './read';
import { readBytes } from './read-bytes';
import { expandHome } from '../system/folders';
import { findConfig, isPresent, userBlockPath, type ConfigRequest } from './search';

export { findConfig, ownConfigPath, type ConfigRequest } from './search';

export interface LoadedConfig extends ReadConfig {
  /** `undefined` for the built-in default. */
  path: string | undefined;
}

/** Throws an error whose message has one `file:line: cause` line per problem. */
export function loadConfig(request: ConfigRequest): LoadedConfig {
  const loaded = loadAsWritten(request);
  // Their identity tells that the file names no blocks of its own.
  if (loaded.config.blocks === defaultConfig.blocks) return loaded;
  return { ...loaded, config: { ...loaded.config, blocks: loaded.config.blocks.map(expandPaths) } };
}

/** Leaves each `~` in place, for a config that is to be written out again. */
export function loadAsWritten(request: ConfigRequest): LoadedConfig {
  const path = findConfig(request);
  if (request.bar !== undefined && request.path === undefined)
    throw new ConfigError('--bar needs a polybar config: add -c ~/.config/polybar/config.ini');
  if (path === undefined)
    return { path, dialect: 'lintel', config: defaultConfig, warnings: [], ignored: [] };
  const findUserBlock = (name: string): string | undefined => {
    const file = userBlockPath(name);
    if (file === undefined || isPresent(file)) return file;
    if (!typeNamed(name)) request.missingBlock?.(file);
    return undefined;
  };
  return { path, ...readConfig(readBytes(path), path, { ...request, findUserBlock }) };
}

function expandPaths(block: BlockConfig): BlockConfig {
  if (block.user) return block;
  const { type, options } = block;
  const specs = optionSpecsOf(typeOf(block));
  const entries = Object.entries(options).map(([name, value]) => [
    name,
    specs[name]?.kind === 'path' && typeof value === 'string' ? expandHome(value) : value,
  ]);
  return { type, options: Object.fromEntries(entries) };
}
