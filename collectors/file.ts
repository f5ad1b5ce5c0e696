import { constants } from 'node:os';
import type { Collector } from './collector';
import { ok } from './reading';
import { errorCode } from '../system/files/errors';
import { libcFunction } from '../system/native';

/** A file that cannot be read is a value too, because the block has a format for it. */
export interface FileValue {
  content: string;
  /** 0 if the file was read. */
  errno: number;
  /** The C library's words for `errno`. */
  error: string;
}

const strerror = libcFunction<[number], string>('const char *strerror(int)');

function unreadable(code: string | undefined): FileValue {
  const errno = constants.errno[code as keyof typeof constants.errno] ?? constants.errno.EIO;
  return { content: '', errno, error: strerror(errno) };
}

export const file: Collector<FileValue, { path: string; maxBytes: number }> = (
  { files },
  { path, maxBytes },
) => ({
  async read() {
    if (path === '') throw new Error('path is not set');
    try {
      const text = await files.read(path, maxBytes);
      if (text === null) return ok(unreadable('ENOENT'));
      // The limit may fall inside a character.
      const content = Buffer.byteLength(text) >= maxBytes ? text.replace(/\uFFFD$/, '') : text;
      return ok({ content, errno: 0, error: 'Success' });
    } catch (error) {
      return ok(unreadable(errorCode(error)));
    }
  },
});
