import { join } from 'node:path';

/** Where Lintel keeps what it can fetch or work out again. As the XDG specification asks, a relative path is ignored. */
export function cacheFolder(): string {
  const { XDG_CACHE_HOME, HOME } = process.env;
  if (XDG_CACHE_HOME?.startsWith('/')) return join(XDG_CACHE_HOME, 'lintel');
  // The command's first lines call this, and node:os takes time to load.
  return join(HOME || process.getBuiltinModule('node:os').homedir(), '.cache/lintel');
}
