import { once } from 'node:events';
import { closeSync } from 'node:fs';
import { createConnection, Socket } from 'node:net';
import type { MessageBus } from 'dbus-native';
import { checked, libcFunction } from '../native';

const AF_UNIX = 1;
const SOCK_STREAM = 1;
const SOCK_NONBLOCK = 0o4000;
const SOCK_CLOEXEC = 0o2000000;
/** Not cookies, which are for TCP. The library takes their refusal for a challenge, and tries nothing after it. */
const AUTH_METHODS = ['EXTERNAL', 'ANONYMOUS'];

const openSocket = libcFunction<[number, number, number]>('int socket(int, int, int)');
const connectSocket = libcFunction<[number, Uint8Array, number]>('int connect(int, const void *, uint32_t)');

/** Node 20 pads an abstract name with zeros, which makes it another name. `dbus-launch` may give such a socket. */
function connectAbstract(name: string): Socket {
  const address = Buffer.concat([new Uint8Array(Uint16Array.of(AF_UNIX).buffer), Buffer.from(name)]);
  const fd = checked('socket', openSocket(AF_UNIX, SOCK_STREAM | SOCK_NONBLOCK | SOCK_CLOEXEC, 0));
  if (connectSocket(fd, address, address.length) === 0)
    return new Socket({ fd, readable: true, writable: true });
  closeSync(fd);
  throw new Error('nobody listens there');
}

/** Undefined when no bus is there, or it turns us away. `signal` ends the attempt, and later the connection. */
export async function connectToBus(socket: string, signal: AbortSignal): Promise<MessageBus | undefined> {
  let stream: Socket | undefined;
  // Not `end`, which would wait for a frozen bus.
  const hangUp = (): void => void stream?.destroy();
  signal.addEventListener('abort', hangUp);
  try {
    stream = socket.startsWith('\0') ? connectAbstract(socket) : createConnection(socket);
    stream.on('error', hangUp);
    if (stream.connecting) await once(stream, 'connect', { signal });
    // Only now, so that a machine without this bus never loads the library.
    const { createClient } = await import('dbus-native');
    if (stream.destroyed) return undefined;
    // `direct` leaves `Hello` to us. The library throws its failure where nobody can catch it.
    const raw = createClient({ stream, direct: true, timeout: 0, authMethods: AUTH_METHODS });
    raw.connection.on('error', hangUp).setMaxListeners(0);
    return Object.assign(raw, { name: await raw.invokeDbus<string>({ member: 'Hello' }) });
  } catch {
    hangUp();
    return undefined;
  }
}
