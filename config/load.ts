import { typeNamed } from '../blocks/aliases';
import { optionSpecsOf } from '../blocks/common-options';
import { typeOf, type BlockConfig } from '../blocks/configured-block';
import { definedOnly } from '../system/data/defined-only';
import { themed } from '../format/color';
import { listsByName } from './arrangement';
import type { Config } from './config';
import { defaultConfig } from './default';
import { ConfigError } from './problems';
import { readConfig, type ReadConfig } from './read';
import { readBytes } from './read-bytes';
import { expandHome } from '../system/folders';
import { findConfig, isPresent, userBlockPath, type ConfigRequest } from './search';

export { findConfig, type ConfigRequest } from './search';

export interface LoadedConfig extends ReadConfig {
  /** `undefined` for the built-in default. */
  path: string | undefined;
}

/** Throws an error whose message has one `file:line: cause` line per problem. */
export function loadConfig(request: ConfigRequest): LoadedConfig {
  const loaded = loadAsWritten(request);
  const { config } = loaded;
  // Their identity tells that the file names no blocks of its own.
  const blocks = config.blocks === defaultConfig.blocks ? config.blocks : config.blocks.map(expandPaths);
  const bar = { ...config.bar, ...listsByName(config), ...frameColors(config.bar) };
  return { ...loaded, config: { ...config, bar, blocks } };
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

/** The colours of the bar itself, as CSS. They are set on the page's root, where the bar's own variables do not exist. */
function frameColors({ foreground, tray_background, gradient, border_colors }: Config['bar']): Config['bar'] {
  const css = (color: string): string => {
    if (color === 'bar') return 'var(--i3-background, var(--background))';
    return color === 'text' ? 'var(--text)' : (themed(color) ?? color);
  };
  return definedOnly({
    foreground: foreground && css(foreground),
    tray_background: tray_background && css(tray_background),
    gradient: gradient?.map(css),
    border_colors: border_colors?.map(css),
  });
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
