import { readlinkSync } from 'node:fs';
import { libcFunction } from './native';

/**
 * The CPU time of a process in nanoseconds. It takes no permission, file or lock, and so costs a small part of a read
 * of its `stat`. It is `null` if no process has that PID, and `undefined` where the kernel cannot be asked.
 */
export type ProcessClock = (pid: number) => number | null | undefined;

const CPUCLOCK_SCHED = 2;

const clockGettime = libcFunction<[number, Int32Array]>('int clock_gettime(int, void *)');
const timespec = new Int32Array(4);
const NANOSECONDS_AT = process.arch === 'arm' || process.arch === 'ia32' ? 1 : 2;
let isUsable: boolean | undefined;

function read(pid: number): number | null {
  // The id that `clock_getcpuclockid` would give, without its further system call.
  if (clockGettime((~pid << 3) | CPUCLOCK_SCHED, timespec) !== 0) return null;
  return (timespec[0] ?? 0) * 1e9 + (timespec[NANOSECONDS_AT] ?? 0);
}

/** In a container, `/proc` may number the processes of another namespace. */
function isProcOurs(): boolean {
  try {
    return readlinkSync('/proc/self') === String(process.pid);
  } catch {
    return false;
  }
}

export const processClock: ProcessClock = (pid) => {
  isUsable ??= isProcOurs() && read(process.pid) !== null;
  return isUsable ? read(pid) : undefined;
};
