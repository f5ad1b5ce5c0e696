// Node's own stdin and stdout would load its stream and net modules, which cost more than all of Lintel's code.
import { fstatSync, readSync, writeSync } from 'node:fs';
import { StringDecoder } from 'node:string_decoder';
import { watchDescriptor } from '../system/descriptors';
import { libcFunction } from '../system/native';
import type { Outlet } from '../feed/statusline/line-writer';

const [STDIN, STDOUT] = [0, 1];
const [F_GETFL, F_SETFL] = [3, 4];
const O_NONBLOCK = 0o4000;
const CHUNK_BYTES = 16 * 1024;

const fcntl = libcFunction<[number, number, number]>('int fcntl(int, int, int)');

function wouldBlock(error: unknown): boolean {
  return (error as NodeJS.ErrnoException).code === 'EAGAIN';
}

function isPipe(fd: number): boolean {
  const stats = fstatSync(fd);
  return stats.isFIFO() || stats.isSocket();
}

/** A reader that stalls never blocks this process. Node gives the descriptor its old mode back at exit. */
export function openStdout(): Outlet {
  if (isPipe(STDOUT)) fcntl(STDOUT, F_SETFL, fcntl(STDOUT, F_GETFL, 0) | O_NONBLOCK);
  return {
    write(bytes) {
      try {
        return writeSync(STDOUT, bytes);
      } catch (error) {
        if (wouldBlock(error)) return 0;
        throw error;
      }
    },
    whenWritable(listener) {
      const poll = watchDescriptor(STDOUT, 'writable', () => {
        poll.close();
        listener();
      });
    },
  };
}

/** Reads stdin until it ends. A terminal is left alone: reading it would stop a background job. */
export function readStdin(listener: (text: string) => void, failed: (error: Error) => void): void {
  const chunk = Buffer.allocUnsafeSlow(CHUNK_BYTES);
  const decoder = new StringDecoder();
  /** Returns whether more may come. */
  const readChunk = (): boolean => {
    let length: number;
    try {
      length = readSync(STDIN, chunk);
    } catch (error) {
      if (!wouldBlock(error)) failed(error as Error);
      return wouldBlock(error);
    }
    listener(decoder.write(chunk.subarray(0, length)));
    return length > 0;
  };

  if (isPipe(STDIN)) {
    const poll = watchDescriptor(STDIN, 'readable', () => readChunk() || poll.close());
  } else if (fstatSync(STDIN).isFile()) {
    const readOn = (): void => void (readChunk() && setImmediate(readOn));
    setImmediate(readOn);
  }
}
