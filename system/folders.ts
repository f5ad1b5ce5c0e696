import { join } from 'node:path';

/** The command's first lines call this, and node:os takes time to load. */
export function homeFolder(): string {
  return process.env['HOME'] || process.getBuiltinModule('node:os').homedir();
}

/** Where Lintel keeps what it can fetch or work out again. As the XDG specification asks, a relative path is ignored. */
export function cacheFolder(): string {
  const { XDG_CACHE_HOME } = process.env;
  return XDG_CACHE_HOME?.startsWith('/')
    ? join(XDG_CACHE_HOME, 'lintel')
    : join(homeFolder(), '.cache/lintel');
}
