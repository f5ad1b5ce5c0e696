// The folders of the XDG Base Directory Specification, which has relative paths ignored.
import { lstatSync, mkdirSync } from 'node:fs';
import { homedir, tmpdir } from 'node:os';
import { basename, isAbsolute, join } from 'node:path';
import { displayKind } from './display-kind';

type Environment = Readonly<Record<string, string | undefined>>;

export function homeFolder(env: Environment = process.env): string {
  return env['HOME'] || homedir();
}

/** Replaces a leading `~` with the home folder. */
export function expandHome(path: string, env: Environment = process.env): string {
  return path.replace(/^~(?=\/|$)/, () => homeFolder(env));
}

function usersFolder(env: Environment, variable: string, inHome: string): string {
  const folder = expandHome(env[variable] ?? '', env);
  return isAbsolute(folder) ? folder : join(homeFolder(env), inHome);
}

function sharedFolders(env: Environment, variable: string, usual: string): string[] {
  const folders = (env[variable] || usual).split(':');
  return folders.map((folder) => expandHome(folder, env)).filter(isAbsolute);
}

export function configHome(env: Environment = process.env): string {
  return usersFolder(env, 'XDG_CONFIG_HOME', '.config');
}

export function sharedConfigFolders(): string[] {
  return sharedFolders(process.env, 'XDG_CONFIG_DIRS', '/etc/xdg');
}

export function dataFolders(env: Environment): [own: string, ...shared: string[]] {
  return [
    usersFolder(env, 'XDG_DATA_HOME', '.local/share'),
    ...sharedFolders(env, 'XDG_DATA_DIRS', '/usr/local/share:/usr/share'),
  ];
}

/** Where the session's sockets are, if it has such a folder. */
export function runtimeHome(env: Environment = process.env): string | undefined {
  const folder = env['XDG_RUNTIME_DIR'] ?? '';
  return isAbsolute(folder) ? folder : undefined;
}

/** Where Lintel keeps what it can fetch or work out again. */
export function cacheFolder(): string {
  return join(usersFolder(process.env, 'XDG_CACHE_HOME', '.cache'), 'lintel');
}

/** Where Lintel keeps what should outlast a restart. */
export function stateFolder(): string {
  return join(usersFolder(process.env, 'XDG_STATE_HOME', '.local/state'), 'lintel');
}

/** Where Lintel keeps its sockets and locks. */
export function runtimeFolder(): string {
  const home = runtimeHome();
  return home ? join(home, 'lintel') : join(tmpdir(), `lintel-${process.getuid?.()}`);
}

export function makePrivateFolder(folder: string): void {
  mkdirSync(folder, { recursive: true, mode: 0o700 });
  // In /tmp, another user may have made it first.
  const found = lstatSync(folder);
  if (!found.isDirectory() || found.uid !== process.getuid?.() || (found.mode & 0o077) !== 0) {
    throw new Error(`${folder} must be a folder that only you can enter; remove it`);
  }
}

/** Makes the folder `PREFIX-DISPLAY`, which the Lintels on this display share. Only the user can enter it. */
export function runtimeFolderOfDisplay(prefix: string): string {
  const folder = runtimeFolder();
  makePrivateFolder(folder);
  const variable = displayKind() === 'wayland' ? 'WAYLAND_DISPLAY' : 'DISPLAY';
  const display = basename(process.env[variable] ?? '')
    .replace(/\.0$/, '')
    .replaceAll(/[^\w.]/g, '');
  const ofDisplay = join(folder, `${prefix}-${display}`);
  mkdirSync(ofDisplay, { recursive: true, mode: 0o700 });
  return ofDisplay;
}
