import { lstatSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { configHome, homeFolder, sharedConfigFolders } from '../system/folders';

export interface ConfigRequest {
  /** The file named by `-c`. */
  path?: string;
  /** The `[bar/NAME]` that `--bar` chooses of a polybar config. */
  bar?: string;
  /** Whether i3status's system-wide files are searched too, as `lintel status` does. */
  systemWide?: boolean;
  /** Searches only i3status's files, as a `status_command i3status` would. */
  i3statusOnly?: boolean;
  /** Passes over empty files, such as the one that the shell has just made for `convert > config.toml`. */
  skipEmpty?: boolean;
  /** Is told where the file of each unknown block type would be. */
  missingBlock?(path: string): void;
  /** Is told of each file and folder that the config includes. */
  dependsOn?(path: string): void;
}

/** Where Lintel's own config is, or would be. */
export function ownConfigPath(): string {
  return join(configHome(), 'lintel/config.toml');
}

/** Where the user's block of this name is, or would be. `undefined` if no block can have the name. */
export function userBlockPath(name: string): string | undefined {
  return /^[a-z\d][\w-]{0,63}$/i.test(name) ? join(configHome(), 'lintel/blocks', `${name}.ts`) : undefined;
}

/** The names of the files in the user's `blocks` folder. */
export function userBlockNames(): string[] {
  try {
    const files = readdirSync(join(configHome(), 'lintel/blocks'));
    return files.flatMap((file) => /^(.*)\.ts$/.exec(file)?.[1] ?? []).filter(userBlockPath);
  } catch {
    return [];
  }
}

/** The file that a request leads to, or `undefined` for the built-in default. */
export function findConfig(request: ConfigRequest): string | undefined {
  return request.path ?? candidates(request).find((path) => isPresent(path, request.skipEmpty ? 1 : 0));
}

function candidates({ systemWide, i3statusOnly }: ConfigRequest): string[] {
  const usersI3status = [join(configHome(), 'i3status/config'), join(homeFolder(), '.i3status.conf')];
  const systemsI3status = [
    ...sharedConfigFolders().map((folder) => join(folder, 'i3status/config')),
    '/etc/i3status.conf',
  ];
  if (i3statusOnly) return [...usersI3status, ...(systemWide ? systemsI3status : [])];
  const rsBlocks = join(configHome(), 'rs-blocks/config');
  return [ownConfigPath(), ...usersI3status, rsBlocks, ...(systemWide ? systemsI3status : [])];
}

/** A broken link counts, so that the user hears of it and does not wonder at another file's bar. */
export function isPresent(path: string, leastBytes = 0): boolean {
  try {
    return (lstatSync(path, { throwIfNoEntry: false })?.size ?? -1) >= leastBytes;
  } catch {
    return false;
  }
}
