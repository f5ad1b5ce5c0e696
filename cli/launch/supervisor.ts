import { closeSync, readSync } from 'node:fs';
import { join } from 'node:path';
import { LAUNCH_VARIABLE, REPORT_FD, type Launch } from '../../electron/launch';
import { openPipe } from '../../system/shell/pipe';
import { packageRoot } from '../../system/package-root';
import { shellWord } from '../shell-word';
import { replaceProcess, setBlocking } from './exec';
import type { History, Run } from './recovery';
import { SWAYBAR_SOCKET } from './swaybar-socket';

/** A start that takes longer counts as hung. */
const START_SECONDS = 20;

/** The shell can name only descriptors of one digit. */
const READ_FD = 8;
const MAX_REPORT_BYTES = 4096;

/** Turns this process into `supervisor.sh`, which runs `command` and then, unless it was meant to end, this one again. */
export function becomeSupervisor(command: readonly string[], launch: Launch, history: History): void {
  const script = join(packageRoot(), 'dist/cli/supervisor.sh');
  const relaunch = [process.execPath, ...process.argv.slice(1)].map(shellWord).join(' ');
  const env = {
    ...process.env,
    ...SWAYBAR_SOCKET.env,
    [LAUNCH_VARIABLE]: JSON.stringify({ ...launch, supervisorPid: process.pid }),
    LINTEL_HISTORY: JSON.stringify({ history, startedAtMs: monotonicMs() }),
    LINTEL_START_SECONDS: String(START_SECONDS),
  };
  const { readFd, writeFd } = openPipe();
  replaceProcess('/bin/sh', [script, relaunch, ...command], env, [
    ...SWAYBAR_SOCKET.fds,
    [readFd, READ_FD],
    [writeFd, REPORT_FD],
  ]);
}

/** Whether the supervisor has started this process, because Electron has ended. */
export function isRelaunch(): boolean {
  return 'LINTEL_ENDING' in process.env;
}

/** What the supervisor has left for a relaunch. Taking it clears it, so that no child inherits it. */
export function takeLastRun(): { run: Run; history: History } {
  const { LINTEL_ENDING: ending, LINTEL_HISTORY: saved = '' } = process.env;
  for (const name of ['LINTEL_ENDING', 'LINTEL_HISTORY', 'LINTEL_START_SECONDS', LAUNCH_VARIABLE])
    delete process.env[name];
  const { history, startedAtMs } = JSON.parse(saved) as { history: History; startedAtMs: number };
  const reports = readReports();
  const run: Run = {
    status: ending === 'hung' ? ending : Number(ending),
    hasStarted: reports.includes('started'),
    fault: reports.find((line) => line.startsWith('fault '))?.slice('fault '.length),
    ranMs: monotonicMs() - startedAtMs,
  };
  return { run, history };
}

function readReports(): string[] {
  const buffer = Buffer.alloc(MAX_REPORT_BYTES);
  try {
    // One of Electron's helpers may still hold the other end.
    setBlocking(READ_FD, false);
    return buffer.toString('utf8', 0, readSync(READ_FD, buffer)).split('\n');
  } catch {
    return [];
  } finally {
    closeSync(READ_FD);
  }
}

/** The same clock in every process. */
function monotonicMs(): number {
  return Number(process.hrtime.bigint() / 1_000_000n);
}
