import { once } from 'node:events';
import { createConnection } from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';
import { isatty } from 'node:tty';
import { roleOf, socketsOfRole } from '../../electron/control';
import type { Launch } from '../../electron/launch';
import { XConnection } from '../../electron/x11/connection';
import { warn } from '../invocation';
import { problemError, type Problem } from '../problem';
import { findRuntime } from '../runtime/find';
import { probeRuntime } from '../runtime/probe';
import { startElectron } from './electron';
import { showOnScreen } from './nagbar';
import { recoveryFrom, type Run } from './recovery';
import { takeLastRun } from './supervisor';

const GENERAL_FIX = `see Electron's messages in the log, and run "lintel doctor"`;

/** Electron has ended without meaning to. Starts it again, ends quietly if the desktop has gone, or throws the reason. */
export async function relaunch(launch: Launch, verbose: boolean): Promise<void> {
  // While this process stands for the bar, `pkill lintel` must end it and `pkill -USR1 lintel` must not.
  for (const signal of ['SIGUSR1', 'SIGUSR2'] as const) process.on(signal, () => {});
  process.title = 'lintel';
  const { run, history } = takeLastRun();
  const hasEverStarted = history.hasStarted || run.hasStarted;
  const endIfUnwanted = async (): Promise<void> => {
    if (hasEverStarted && !(await isWanted(launch))) process.exit(0);
  };
  await endIfUnwanted();

  const recovery = recoveryFrom(run, history);
  const problem = hasEverStarted ? undefined : problemOfRuntime(run);
  if (problem) giveUp(launch, problem);
  const { cause } = recovery;
  if (recovery.step === 'give up' || (recovery.step === 'restart' && launch.face === 'dashboard')) {
    giveUp(launch, { cause, fix: GENERAL_FIX });
  }
  warn(`${cause}; starting it again${recovery.step === 'untune' ? ' without the tuning flags' : ''}`);
  if (recovery.delayMs > 0) await sleep(recovery.delayMs).then(endIfUnwanted);
  startElectron(launch, verbose, recovery.history);
}

/** A missing library or a sandbox that cannot start has a fix of its own, and no flag helps. */
function problemOfRuntime({ status, fault }: Run): Problem | undefined {
  const runtime = status !== 'hung' && fault === undefined && findRuntime();
  const probe = runtime && probeRuntime(runtime.path);
  return probe && 'cause' in probe ? probe : undefined;
}

/** Not if X or the i3 that started it has gone, or if another Lintel has taken its place meanwhile. */
async function isWanted(launch: Launch): Promise<boolean> {
  const x = await XConnection.open().catch(() => undefined);
  if (!x) return false;
  x.client.terminate();
  if (launch.barId !== undefined && launch.socket !== undefined && !(await answers(launch.socket)))
    return false;
  return !(await Promise.all(socketsOfRole(roleOf(launch)).map(answers))).includes(true);
}

async function answers(path: string): Promise<boolean> {
  const socket = createConnection(path);
  const hasConnected = await once(socket, 'connect').then(
    () => true,
    () => false,
  );
  socket.destroy();
  return hasConnected;
}

function giveUp({ barId }: Launch, problem: Problem): never {
  const error = problemError(problem);
  // Started by `exec lintel` or a key binding, it has no i3bar to hand over to, and nobody reads its log.
  if (barId === undefined && !isatty(2))
    showOnScreen(`Lintel has stopped: ${error.message}`, 'closed by the user');
  throw error;
}
