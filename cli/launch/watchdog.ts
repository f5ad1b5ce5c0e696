import { spawnSync } from 'node:child_process';
import { openPipe } from './exec';

const FAILED_VARIABLE = 'LINTEL_START_FAILED';

// The outer shell exits at once, because Electron would never reap a child that it did not start.
const SCRIPT = 'read -r _ <&3 || exec "$@" 3<&- &';

/**
 * Leaves a shell behind for the length of Electron's start, and gives the descriptor that it waits on.
 * A line ends it. If the descriptor closes without one, it runs this command again, with `startHasFailed()`.
 */
export function startWatchdog(): number {
  const { readFd, writeFd } = openPipe();
  spawnSync('/bin/sh', ['-c', SCRIPT, 'sh', process.execPath, ...process.argv.slice(1)], {
    stdio: ['ignore', 'inherit', 'inherit', readFd],
    env: { ...process.env, [FAILED_VARIABLE]: '1', ELECTRON_RUN_AS_NODE: '1' },
  });
  return writeFd;
}

/** Whether the watchdog started this process. Asking clears it, so that no child inherits the answer. */
export function startHasFailed(): boolean {
  const failed = FAILED_VARIABLE in process.env;
  delete process.env[FAILED_VARIABLE];
  return failed;
}
