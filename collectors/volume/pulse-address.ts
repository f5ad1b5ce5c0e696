import { readFileSync } from 'node:fs';
import { isAbsolute, resolve } from 'node:path';
import { configHome, homeFolder, runtimeHome } from '../../system/folders';

const COOKIE_BYTES = 256;

type Environment = Readonly<Record<string, string | undefined>>;

function readIfPossible(path: string): Buffer | undefined {
  try {
    return readFileSync(path);
  } catch {
    return undefined;
  }
}

const configFolder = (env: Environment): string => `${configHome(env)}/pulse`;

/** The last value of a key in the text of a `client.conf`. */
export function parseSetting(text: string, key: string): string | undefined {
  const settings = text.split('\n').map((line) => line.replace(/[#;].*/s, '').split('='));
  return (
    settings
      .findLast(([name]) => name?.trim() === key)
      ?.slice(1)
      .join('=')
      .trim() || undefined
  );
}

function clientSetting(env: Environment, key: string): string | undefined {
  const paths = [
    env['PULSE_CLIENTCONFIG'],
    `${homeFolder(env)}/.pulse/client.conf`,
    `${configFolder(env)}/client.conf`,
    '/etc/pulse/client.conf',
  ];
  for (const path of paths) {
    const text = path ? readIfPossible(path) : undefined;
    if (text) return parseSetting(text.toString(), key);
  }
  return undefined;
}

/** The Unix sockets in a server list such as `{machine}unix:/run/x tcp:host`. */
export function parseServers(list: string): string[] {
  return list
    .split(/\s+/)
    .map((server) => server.replace(/^\{[^}]*\}/, '').replace(/^unix:/, ''))
    .filter(isAbsolute);
}

/** Where libpulse would look, in its order. PipeWire listens in the same place. */
export function socketPaths(env: Environment): string[] {
  const list = env['PULSE_SERVER'] || clientSetting(env, 'default-server');
  if (list) {
    const paths = parseServers(list);
    if (paths.length === 0)
      throw new Error(`the sound server "${list}" is on the network, which Lintel does not use`);
    return paths;
  }
  const runtime = runtimeHome(env);
  const folder = env['PULSE_RUNTIME_PATH'] || (runtime && `${runtime}/pulse`);
  const machineId = (): string => readIfPossible('/etc/machine-id')?.toString().trim() ?? '';
  const own = folder
    ? [folder]
    : [`${configFolder(env)}/${machineId()}-runtime`, `/run/user/${process.getuid?.()}/pulse`];
  return [...own, '/run/pulse'].map((path) => resolve(path, 'native'));
}

/** The socket of PipeWire itself, which stands behind its PulseAudio server. */
export function pipeWireSocket(env: Environment): string | undefined {
  const folder = env['PIPEWIRE_RUNTIME_DIR'] || runtimeHome(env);
  return folder && resolve(folder, env['PIPEWIRE_REMOTE'] || 'pipewire-0');
}

/** Without a cookie, zeros: PipeWire needs none, and PulseAudio lets its own user in. */
export function readCookie(env: Environment): Buffer {
  const named = env['PULSE_COOKIE'] || clientSetting(env, 'cookie-file');
  const paths = [resolve(configFolder(env), named ?? 'cookie'), `${homeFolder(env)}/.pulse-cookie`];
  const cookie = paths.map(readIfPossible).find((bytes) => bytes && bytes.length >= COOKIE_BYTES);
  return cookie?.subarray(0, COOKIE_BYTES) ?? Buffer.alloc(COOKIE_BYTES);
}
