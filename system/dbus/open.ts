import { closeSync } from 'node:fs';
import { Socket } from 'node:net';
import { unescape } from 'node:querystring';
import { sessionBus, type MessageBus } from 'dbus-native';
import { checked, libcFunction } from '../native';

const AF_UNIX = 1;
const SOCK_STREAM = 1;
const SOCK_NONBLOCK = 0o4000;
const SOCK_CLOEXEC = 0o2000000;

const openSocket = libcFunction<[number, number, number]>('int socket(int, int, int)');
const connect = libcFunction<[number, Uint8Array, number]>('int connect(int, const void *, uint32_t)');

/** The first Unix socket in the session's list of addresses, else the usual one. An abstract name starts with `\0`. */
export function sessionSocket(env: NodeJS.ProcessEnv): string | undefined {
  // Chromium sets the variable to `disabled:` where it was unset.
  const [, kind, escaped] =
    /(?:^|;)unix:(?:[^;]*,)?(path|abstract)=([^,;]+)/.exec(env.DBUS_SESSION_BUS_ADDRESS ?? '') ?? [];
  // The library would leave `%20` and the like as they are.
  if (escaped) return (kind === 'abstract' ? '\0' : '') + unescape(escaped);
  return env.XDG_RUNTIME_DIR ? `${env.XDG_RUNTIME_DIR}/bus` : undefined;
}

/** Node 20 pads an abstract name with zeros, which makes it another name. `dbus-launch` may give such a socket. */
function connectAbstract(name: string): Socket | undefined {
  const address = Buffer.concat([new Uint8Array(Uint16Array.of(AF_UNIX).buffer), Buffer.from(name)]);
  const fd = checked('socket', openSocket(AF_UNIX, SOCK_STREAM | SOCK_NONBLOCK | SOCK_CLOEXEC, 0));
  if (connect(fd, address, address.length) === 0) return new Socket({ fd, readable: true, writable: true });
  closeSync(fd);
  return undefined;
}

/** Undefined when there is no session. Each call has to bring its own time-out. */
export function openSessionBus(env: NodeJS.ProcessEnv): MessageBus | undefined {
  const socket = sessionSocket(env);
  const target = socket?.startsWith('\0') ? connectAbstract(socket) : socket;
  if (target === undefined) return undefined;
  // A time-out for all calls would cover the library's own `Hello`, whose failure it throws where nobody can catch it.
  return sessionBus({
    ...(typeof target === 'string' ? { socket: target } : { stream: target }),
    timeout: 0,
  });
}
