// Through the C library, because node:net would add 3 MB and 8 ms to `lintel status`.
import { closeSync, readSync, renameSync, rmSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { watchDescriptor, type DescriptorWatch } from './descriptors';
import { checked, errnoName, libcFunction } from './native';

export interface LineRequest {
  /** Without its newline. Unset if the line was too long. */
  line: string | undefined;
  /** The client had already hung up when the line was read. */
  isAbandoned: boolean;
}

const AF_UNIX = 1;
const SOCK_STREAM = 1;
const NONBLOCK_CLOEXEC = 0o4000 | 0o2000000;
const MSG_NOSIGNAL = 0x4000;
const MAX_PATH_BYTES = 107;
const BACKLOG = 128;
const ACCEPT_AGAIN_MS = 1000;

const socket = libcFunction<[number, number, number]>('int socket(int, int, int)');
const bind = libcFunction<[number, Uint8Array, number]>('int bind(int, const void *, uint32_t)');
const listen = libcFunction<[number, number]>('int listen(int, int)');
const accept = libcFunction<[number, null, null, number]>('int accept4(int, void *, void *, int)');
const send = libcFunction<[number, Uint8Array, number, number]>('int send(int, const void *, size_t, int)');

/** A watch ends when it is garbage collected. */
const kept = new Set<DescriptorWatch>();

/**
 * Listens on a Unix socket at which each client sends one line and gets one short answer. `answer` must not reject.
 * Returns a function that stops listening and removes the socket.
 */
export function listenForLines(
  path: string,
  maxLineBytes: number,
  answer: (request: LineRequest) => Promise<string>,
): () => void {
  const fd = openListening(path);
  const watch = watchDescriptor(fd, 'readable', () => {
    const client = accept(fd, null, null, NONBLOCK_CLOEXEC);
    if (client >= 0) return serve(client, maxLineBytes, answer);
    if (errnoName() === 'EAGAIN') return;
    // Out of descriptors, the socket would stay readable and this would spin.
    watch.stop();
    setTimeout(() => kept.has(watch) && watch.start(), ACCEPT_AGAIN_MS).unref();
  });
  kept.add(watch);
  return () => {
    if (!kept.delete(watch)) return;
    watch.close();
    closeSync(fd);
    rmSync(path, { force: true });
  };
}

function openListening(path: string): number {
  // It gets its name only once it listens, since clients remove a socket that refuses them.
  const draft = join(dirname(path), `.${basename(path).slice(1)}`);
  if (Buffer.byteLength(path) > MAX_PATH_BYTES) throw new Error(`${path} is too long for a socket`);
  const address = Buffer.alloc(2 + MAX_PATH_BYTES + 1);
  address.writeUInt16LE(AF_UNIX);
  address.write(draft, 2);
  const fd = checked('socket', socket(AF_UNIX, SOCK_STREAM | NONBLOCK_CLOEXEC, 0));
  try {
    rmSync(draft, { force: true });
    checked(`binding ${path}`, bind(fd, address, address.length));
    checked('listen', listen(fd, BACKLOG));
    renameSync(draft, path);
  } catch (error) {
    closeSync(fd);
    throw error;
  }
  return fd;
}

function serve(fd: number, maxLineBytes: number, answer: (request: LineRequest) => Promise<string>): void {
  const received = Buffer.alloc(maxLineBytes + 1);
  let length = 0;

  /** Reads what has come. Returns whether the client has hung up. */
  const drain = (): boolean => {
    try {
      while (length < received.length) {
        const count = readSync(fd, received, length, received.length - length, null);
        if (count === 0) return true;
        length += count;
      }
      return false;
    } catch (error) {
      return (error as NodeJS.ErrnoException).code !== 'EAGAIN';
    }
  };

  const watch = watchDescriptor(fd, 'readable', () => {
    const isAbandoned = drain();
    const end = received.indexOf('\n');
    const isWhole = end >= 0 || length === received.length;
    if (!isWhole && !isAbandoned) return;
    kept.delete(watch);
    watch.close();
    if (!isWhole) return closeSync(fd);
    void answer({ line: end < 0 ? undefined : received.toString('utf8', 0, end), isAbandoned }).then(
      (text) => {
        const bytes = Buffer.from(text);
        // It fails only if the client has gone.
        send(fd, bytes, bytes.length, MSG_NOSIGNAL);
        closeSync(fd);
      },
    );
  });
  kept.add(watch);
}
