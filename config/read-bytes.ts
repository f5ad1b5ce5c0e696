import { closeSync, constants, fstatSync, openSync, readSync } from 'node:fs';
import { MAX_FILE_BYTES, MAX_PIPE_WAIT_MS } from './limits';
import { ConfigError } from './problems';

const PIPE_RETRY_MS = 5;
const CAUSES: Readonly<Record<string, string>> = {
  ENOENT: 'no such file',
  ENOTDIR: 'no such file',
  EACCES: 'permission denied',
  EISDIR: 'is a folder; name the config file inside it',
  ELOOP: 'its symbolic links form a loop',
  ENXIO: 'is a socket or a device, not a file',
  EAGAIN: `is a pipe or a device that did not end within ${MAX_PIPE_WAIT_MS / 1000} seconds`,
};

/** Reads a file, or a pipe as in `-c <(…)`, without waiting for ever or reading without end. */
export function readBytes(path: string): Buffer {
  let descriptor: number | undefined;
  try {
    descriptor = openSync(path, constants.O_RDONLY | constants.O_NONBLOCK | constants.O_NOCTTY);
    const bytes = readToEnd(descriptor);
    if (bytes.length === 0 && fstatSync(descriptor).isFIFO()) throw new Error('is a pipe with nothing in it');
    return bytes;
  } catch (error) {
    const { code = '', message } = error as NodeJS.ErrnoException;
    throw new ConfigError(`${path}: ${CAUSES[code] ?? message}`);
  } finally {
    if (descriptor !== undefined) closeSync(descriptor);
  }
}

function readToEnd(descriptor: number): Buffer {
  const buffer = Buffer.allocUnsafe(MAX_FILE_BYTES + 1);
  let length = 0;
  let waitedMs = 0;
  while (length <= MAX_FILE_BYTES) {
    try {
      const count = readSync(descriptor, buffer, length, buffer.length - length, null);
      if (count === 0) return buffer.subarray(0, length);
      length += count;
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== 'EAGAIN' || waitedMs >= MAX_PIPE_WAIT_MS) throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, PIPE_RETRY_MS);
      waitedMs += PIPE_RETRY_MS;
    }
  }
  throw new Error(`is larger than the limit of ${MAX_FILE_BYTES / 1024} KiB for a config`);
}
