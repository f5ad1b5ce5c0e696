import { openSync } from 'node:fs';
import { libcFunction } from '../native';
import { parseMountinfo, type MountTable } from './mount-table';
import { readDescriptor } from './read-now';

const POLLPRI = 2;
const poll = libcFunction<[Int32Array, number, number]>('int poll(void *, unsigned long, int)');

let fd: number | undefined;
let table: MountTable = new Map();
let hasChanged = (): boolean => false;

/** This process's mounts. The same object is returned until the kernel says that they changed. */
export function liveMounts(): MountTable {
  if (fd === undefined) {
    fd = openSync('/proc/self/mountinfo', 'r');
    const pollfd = new Int32Array(2);
    pollfd[0] = fd;
    new Int16Array(pollfd.buffer)[2] = POLLPRI;
    // Deferred, so that the first readings go out before native code is loaded. No change is lost meanwhile.
    setImmediate(() => (hasChanged = () => poll(pollfd, 1, 0) !== 0));
  } else if (!hasChanged()) {
    return table;
  }
  return (table = parseMountinfo(readDescriptor(fd)));
}
