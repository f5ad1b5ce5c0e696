import { readFileSync } from 'node:fs';
import { readdir, readFile } from 'node:fs/promises';

/** File access. Paths under `/proc` and `/sys` are read under the sysroot. A missing file is `null`. */
export interface Files {
  /** For files that the kernel answers from memory. */
  readNow(path: string): string | null;
  /** For files that may ask hardware, or may be anything at all. */
  read(path: string): Promise<string | null>;
  list(path: string): Promise<string[]>;
}

function nullIfMissing(error: unknown): null {
  if ((error as NodeJS.ErrnoException).code === 'ENOENT') return null;
  throw error;
}

export function openFiles(sysroot: string | undefined): Files {
  const resolve = (path: string): string =>
    sysroot && /^\/(proc|sys)(\/|$)/.test(path) ? sysroot + path : path;
  return {
    readNow(path) {
      try {
        return readFileSync(resolve(path), 'utf8');
      } catch (error) {
        return nullIfMissing(error);
      }
    },
    read: (path) => readFile(resolve(path), 'utf8').catch(nullIfMissing),
    list: async (path) => (await readdir(resolve(path)).catch(nullIfMissing)) ?? [],
  };
}
