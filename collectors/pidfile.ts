import type { Collector } from './collector';
import { ok } from './reading';
import { errorCode } from '../system/files/errors';
import { expandGlob } from '../system/glob';

const MAX_PIDFILE_BYTES = 32;

function isRunning(pid: number): boolean {
  // Zero and below name groups of processes, so an empty file would seem to be running.
  if (!(pid > 0)) return false;
  try {
    // Signal 0 only asks. Unlike `/proc`, it also sees the processes that `hidepid` hides.
    return process.kill(pid, 0);
  } catch (error) {
    return errorCode(error) === 'EPERM';
  }
}

/** The first running process that a file matching the pattern names. */
export const pidfile: Collector<{ pid: number | null }, { pattern: string }> = ({ files }, { pattern }) => ({
  async read() {
    if (pattern === '') throw new Error('pidfile is not set');
    for (const path of await expandGlob(files, pattern)) {
      const pid = parseInt((await files.read(path, MAX_PIDFILE_BYTES).catch(() => null)) ?? '', 10);
      if (isRunning(pid)) return ok({ pid });
    }
    return ok({ pid: null });
  },
});
