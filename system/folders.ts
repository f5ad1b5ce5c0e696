import { join } from 'node:path';

/** The command's first lines call this, and node:os takes time to load. */
export function homeFolder(): string {
  return process.env['HOME'] || process.getBuiltinModule('node:os').homedir();
}

/** As the XDG specification asks, a relative path is ignored. */
function ownFolder(variable: string, inHome: string): string {
  const base = process.env[variable];
  return join(base?.startsWith('/') ? base : join(homeFolder(), inHome), 'lintel');
}

/** Where Lintel keeps what it can fetch or work out again. */
export function cacheFolder(): string {
  return ownFolder('XDG_CACHE_HOME', '.cache');
}

/** Where Lintel keeps what should outlast a restart. */
export function stateFolder(): string {
  return ownFolder('XDG_STATE_HOME', '.local/state');
}
