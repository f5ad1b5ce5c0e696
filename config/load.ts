import type { BlockConfig } from '../blocks/configured-block';
import { defaultConfig } from './default';
import { readConfig, type ReadConfig } from './read';
import { readBytes } from './read-bytes';
import { expandHome, findConfig, type ConfigRequest } from './search';
import { blockSpecs } from './settings';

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
  if (path === undefined) return { path, dialect: 'lintel', config: defaultConfig, warnings: [] };
  return { path, ...readConfig(readBytes(path), path) };
}

function expandPaths({ type, options }: BlockConfig): BlockConfig {
  const specs = blockSpecs(type);
  const entries = Object.entries(options).map(([name, value]) => [
    name,
    specs[name]?.kind === 'path' && typeof value === 'string' ? expandHome(value) : value,
  ]);
  return { type, options: Object.fromEntries(entries) };
}
