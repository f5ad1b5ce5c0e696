import { closeSync } from 'node:fs';
import { constants } from 'node:os';
import { errorCode } from '../../system/files/errors';
import { checked, libcFunction } from '../../system/native';
import type { System } from '../../system/system';
import { isRunning, type ProcessIdentity } from './identity';

/** The same on every architecture that Node runs on. glibc has functions for them only since 2.36. */
const PIDFD_SEND_SIGNAL = 424;
const PIDFD_OPEN = 434;

const syscall = libcFunction<[number, number, number, number, number]>(
  'long syscall(long, long, long, long, long)',
);

export interface SignalRequest {
  signal: 'SIGTERM' | 'SIGKILL';
  processes: ProcessIdentity[];
}

type Result = 'sent' | 'gone' | 'forbidden';

/** Signals those of the processes that are still the same. It throws if one is not the user's, or if all have gone. */
export async function sendSignal(system: System, { signal, processes }: SignalRequest): Promise<void> {
  if (system.sysroot !== undefined)
    throw new Error('These processes are read from --sysroot, so no signal was sent.');
  const isOwn = ({ pid }: ProcessIdentity): number => Number(pid === process.pid);
  const results: Result[] = [];
  // Lintel's own comes last, or it would not get to the others.
  for (const identity of processes.toSorted((a, b) => isOwn(a) - isOwn(b)))
    results.push(await signalOne(system, identity, signal));

  const forbidden = results.filter((result) => result === 'forbidden').length;
  if (forbidden > 0) {
    const which = results.length === 1 ? 'this process' : `${forbidden} of these ${results.length} processes`;
    throw new Error(`You lack the permission to end ${which}.`);
  }
  if (!results.includes('sent')) throw new Error('It had already ended, so no signal was sent.');
}

async function signalOne(
  { files }: System,
  identity: ProcessIdentity,
  signal: SignalRequest['signal'],
): Promise<Result> {
  // Opened before the check, so that it holds the process that passes the check, whatever becomes of the PID.
  const pidfd = syscall(PIDFD_OPEN, identity.pid, 0, 0, 0);
  const send = (name: typeof signal | 'SIGCONT'): void => {
    // Linux before 5.3 has no pidfd, and some containers forbid it.
    if (pidfd < 0) process.kill(identity.pid, name);
    else checked('pidfd_send_signal', syscall(PIDFD_SEND_SIGNAL, pidfd, constants.signals[name], 0, 0));
  };
  let isSent = false;
  try {
    if (!(await isRunning(files, identity))) return 'gone';
    send(signal);
    isSent = true;
    // A stopped process takes SIGTERM only once it goes on.
    if (signal === 'SIGTERM') send('SIGCONT');
    return 'sent';
  } catch (error) {
    if (errorCode(error) === 'ESRCH') return isSent ? 'sent' : 'gone';
    if (errorCode(error) === 'EPERM' || errorCode(error) === 'EACCES') return 'forbidden';
    throw error;
  } finally {
    if (pidfd >= 0) closeSync(pidfd);
  }
}
