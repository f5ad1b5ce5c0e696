import { closeSync, fstatSync, openSync, readSync, statSync } from 'node:fs';
import { watchDescriptor } from '../descriptors';
import { blockingCall } from './blocking-call';
import { errorCode } from './errors';
import { locate, type Place } from './locate';
import { READ_FLAGS, readDescriptor } from './read-now';
import { whileMounted } from './while-mounted';

const CHUNK_BYTES = 16 * 1024;
/** The kernel hands these over whole, so no second read is needed to find their end. */
const ONE_PIECE = /^\/sys\/|^\/proc\/\d+\/(statm|smaps_rollup)$/;
/** How often a silent pipe's name is checked, in case a file has taken its place. */
const PIPE_CHECK_MS = 1000;
const PIPE_BYTES = 64 * 1024;

/** Reads up to `maxBytes` of a file, pipe or device, on any filesystem, without ever blocking this thread. */
export async function readAnything(path: string, maxBytes: number): Promise<string> {
  const place = locate(path);
  if (place.kind === 'remote') return whileMounted(place, readRemote(place, maxBytes));
  const fd = openSync(place.path, READ_FLAGS);
  let piped: string | undefined;
  try {
    const stats = fstatSync(fd);
    if (place.kind === 'local' && stats.isFile()) return readDescriptor(fd, maxBytes);
    if (!stats.isFIFO()) return await readOnThread(fd, maxBytes, ONE_PIECE.test(place.path));
    piped = await readPipe(fd, maxBytes, () => isSameFile(path, stats.ino));
  } finally {
    closeSync(fd);
  }
  return piped ?? readAnything(path, maxBytes);
}

async function readRemote({ path }: Place, maxBytes: number): Promise<string> {
  const fd = await blockingCall<number>('open', path, READ_FLAGS);
  try {
    return await readOnThread(fd, maxBytes, false);
  } finally {
    await blockingCall('close', fd);
  }
}

let spareChunk: Uint8Array | undefined;

async function readOnThread(fd: number, maxBytes: number, isOnePiece: boolean): Promise<string> {
  // Shared memory, so that a spare thread can fill it too.
  const chunk = spareChunk ?? new Uint8Array(new SharedArrayBuffer(CHUNK_BYTES));
  spareChunk = undefined;
  const pieces: Buffer[] = [];
  for (let left = maxBytes; left > 0;) {
    const count = await blockingCall<number>('read', fd, chunk, 0, Math.min(left, CHUNK_BYTES), null);
    pieces.push(Buffer.from(chunk.subarray(0, count)));
    left = count === 0 || isOnePiece ? 0 : left - count;
  }
  spareChunk = chunk;
  return Buffer.concat(pieces).toString();
}

function isSameFile(path: string, inode: number): boolean {
  try {
    const place = locate(path);
    return place.kind !== 'remote' && statSync(place.path).ino === inode;
  } catch {
    return false;
  }
}

/** Waits in the event loop for what is next written. Gives `undefined` once the pipe has lost its name. */
function readPipe(fd: number, maxBytes: number, isStillThere: () => boolean): Promise<string | undefined> {
  return new Promise((resolve) => {
    const finish = (text?: string): void => {
      poll.close();
      clearInterval(check);
      resolve(text);
    };
    const poll = watchDescriptor(fd, () => {
      const chunk = Buffer.allocUnsafe(Math.min(maxBytes, PIPE_BYTES));
      try {
        finish(chunk.toString('utf8', 0, readSync(fd, chunk)));
      } catch (error) {
        // With EAGAIN, another reader was quicker.
        if (errorCode(error) !== 'EAGAIN') finish();
      }
    });
    poll.unref();
    const check = setInterval(() => isStillThere() || finish(), PIPE_CHECK_MS).unref();
  });
}
