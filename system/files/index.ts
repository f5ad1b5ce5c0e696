import { accessSync, constants, readdirSync, readlinkSync } from 'node:fs';
import type { Soon } from '../soon';
import { blockingCall } from './blocking-call';
import { nullIfMissing } from './errors';
import { liveMounts } from './live-mounts';
import { locate } from './locate';
import { parseMountinfo, parseMounts, type MountTable } from './mount-table';
import { once } from './once';
import { readAnything } from './read-anything';
import { MAX_FILE_BYTES, readNow } from './read-now';
import { space, type Space } from './space';
import { whileMounted } from './while-mounted';

export type { Space } from './space';

/**
 * File access. Paths under `/proc` and `/sys` are read under the sysroot. A missing file is `null`.
 * A promise may stay pending for as long as a mount or device hangs, but delays nothing else.
 */
export interface Files {
  /** For files that the kernel answers from memory. */
  readNow(path: string): string | null;
  /** The same, but it waits for what stands in for the file in a sysroot, which may be anything. */
  readSoon(path: string): Soon<string | null>;
  /** For files that may ask hardware, or may be anything at all. */
  read(path: string, maxBytes?: number): Promise<string | null>;
  list(path: string): Promise<string[]>;
  exists(path: string): Promise<boolean>;
  /** Where a link of the kernel's points; `null` if it has gone or may not be read. */
  readLink(path: string): string | null;
  /** Writes to a file that exists. */
  write(path: string, text: string): Promise<void>;
  /** Follows the symbolic links that can be followed without waiting. */
  realPath(path: string): string;
  /** The size of the filesystem that holds a path. */
  space(path: string): Soon<Space>;
  /** The same object until the mounts change; `null` in a sysroot that lists none. */
  mounts(): MountTable | null;
}

const KERNEL_PATH = /^\/+(proc|sys)(\/|$)/;
const WRITE_FLAGS = constants.O_WRONLY | constants.O_TRUNC | constants.O_NONBLOCK;

async function lookUp<Result>(
  name: 'access' | 'readdir',
  path: string,
  now: (path: string) => Result,
): Promise<Result> {
  const place = locate(path);
  if (place.kind !== 'remote') return now(place.path);
  return once(`${name} ${path}`, () => whileMounted(place, blockingCall<Result>(name, place.path)));
}

function sysrootMounts(read: Files['readNow']): Files['mounts'] {
  let last: { text: string; table: MountTable } | undefined;
  return () => {
    const mountinfo = read('/proc/self/mountinfo');
    const text = mountinfo ?? read('/proc/self/mounts') ?? read('/proc/mounts');
    if (text === null) return null;
    if (text !== last?.text)
      last = { text, table: (mountinfo === null ? parseMounts : parseMountinfo)(text) };
    return last.table;
  };
}

export function openFiles(sysroot: string | undefined): Files {
  const resolve = (path: string): string => (sysroot && KERNEL_PATH.test(path) ? sysroot + path : path);
  const isKernel = (path: string): boolean => !sysroot && KERNEL_PATH.test(path);
  const now: Files['readNow'] = (path) => readNow(resolve(path), isKernel(path));
  const read: Files['read'] = (path, maxBytes = MAX_FILE_BYTES) =>
    once(`read ${maxBytes} ${resolve(path)}`, () =>
      readAnything(resolve(path), maxBytes).catch(nullIfMissing),
    );

  return {
    readNow: now,
    readSoon: (path) => (isKernel(path) ? readNow(path, true) : read(path)),
    read,
    list: async (path) =>
      (await lookUp('readdir', resolve(path), (at) => readdirSync(at)).catch(nullIfMissing)) ?? [],
    exists: async (path) => (await lookUp('access', resolve(path), accessSync).catch(nullIfMissing)) !== null,
    readLink(path) {
      try {
        return readlinkSync(resolve(path));
      } catch {
        return null;
      }
    },
    write: (path, text) => blockingCall('writeFile', resolve(path), text, { flag: WRITE_FLAGS }),
    realPath: (path) => locate(resolve(path)).path,
    space: (path) => space(resolve(path)),
    mounts: sysroot ? sysrootMounts(now) : liveMounts,
  };
}
