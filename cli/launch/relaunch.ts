import { once } from 'node:events';
import { createConnection } from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';
import { isatty } from 'node:tty';
import { roleOf, socketsOfRole } from '../../feed/control/sockets';
import type { Launch } from '../../electron/launch';
import { XConnection } from '../../system/x11/connection';
import { I3Connection } from '../../system/i3/connection';
import { takeName } from '../../system/shell/take-name';
import { warn } from '../invocation';
import { problemError, type Problem } from '../problem';
import { findRuntime } from '../runtime/find';
import { probeRuntime } from '../runtime/probe';
import { tryDisplay } from './display';
import { startElectron } from './electron';
import { showOnScreen } from './nagbar';
import { recoveryFrom, type History, type Run } from './recovery';
import { takeLastRun } from './supervisor';

/** An i3 that takes this long to answer is why the bar did not come up. */
const STALLED_MS = 2000;
/** Far longer than `pkill` takes from finding a process to signalling it. */
const SIGNALS_UNDER_WAY_MS = 100;
const GENERAL_FIX = `see Electron's messages in the log, and run "lintel doctor"`;

/** Electron has ended without meaning to. Starts it again, ends quietly if the desktop has gone, or throws the reason. */
export async function relaunch(launch: Launch, verbose: boolean): Promise<void> {
  // While this process stands for the bar, `pkill lintel` must end it.
  takeName();
  const { run, history } = takeLastRun();
  const hasEverStarted = history.hasStarted || run.hasStarted;
  const endIfUnwanted = async (): Promise<void> => {
    if (hasEverStarted && !(await isWanted(launch))) process.exit(0);
  };
  // A refresh signal would kill the new supervisor before it has set its traps, so none may still be aimed at this process.
  const startAgain = async (next: History): Promise<void> => {
    process.title = 'node';
    await sleep(SIGNALS_UNDER_WAY_MS);
    startElectron(launch, verbose, next);
  };
  const i3 = await stateOfI3(launch);
  if (i3 === 'gone' && !hasEverStarted) {
    // Not an error to hand over for: i3bar needs that i3 as well.
    warn(run.fault ?? `i3 does not answer on ${launch.socket}`);
    process.exit(1);
  }
  await endIfUnwanted();
  if (i3 === 'stalled') {
    warn('i3 had stalled; starting the bar again');
    return startAgain(history);
  }

  const recovery = recoveryFrom(run, history);
  const problem = hasEverStarted ? undefined : problemOfRuntime(run);
  if (problem) giveUp(launch, problem);
  const { cause } = recovery;
  if (recovery.step === 'give up' || (recovery.step === 'restart' && launch.face === 'dashboard')) {
    giveUp(launch, { cause, fix: GENERAL_FIX });
  }
  warn(`${cause}; starting it again${recovery.step === 'untune' ? ' without the tuning flags' : ''}`);
  if (recovery.delayMs > 0) await sleep(recovery.delayMs).then(endIfUnwanted);
  await startAgain(recovery.history);
}

/** A missing library or a sandbox that cannot start has a fix of its own, and no flag helps. */
function problemOfRuntime({ status, fault }: Run): Problem | undefined {
  const runtime = status !== 'hung' && fault === undefined && findRuntime();
  const probe = runtime && probeRuntime(runtime.path);
  return probe && 'cause' in probe ? probe : undefined;
}

/** Not if the display or the i3 that started it has gone, or if another Lintel has taken its place meanwhile. */
async function isWanted(launch: Launch): Promise<boolean> {
  if (!(await hasDisplay(launch))) return false;
  if ((await stateOfI3(launch)) === 'gone') return false;
  return !(await Promise.all(socketsOfRole(roleOf(launch)).map(answers))).includes(true);
}

async function hasDisplay({ display }: Launch): Promise<boolean> {
  if (display === 'wayland') return (await tryDisplay(display)).missing === undefined;
  const x = await XConnection.open().catch(() => undefined);
  x?.client.terminate();
  return x !== undefined;
}

/** Of the i3 that started the bar. It waits for a stalled one to go on. */
async function stateOfI3({ barId, socket }: Launch): Promise<'well' | 'stalled' | 'gone'> {
  if (barId === undefined || socket === undefined) return 'well';
  const askedAtMs = performance.now();
  try {
    const connection = await I3Connection.open(socket, { event() {}, closed() {} });
    await connection.request('bindingState');
    connection.close();
  } catch {
    return 'gone';
  }
  return performance.now() - askedAtMs > STALLED_MS ? 'stalled' : 'well';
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

function giveUp({ barId, display }: Launch, problem: Problem): never {
  const error = problemError(problem);
  // Started by `exec lintel` or a key binding, it has no i3bar to hand over to, and nobody reads its log.
  if (barId === undefined && !isatty(2))
    showOnScreen(`Lintel has stopped: ${error.message}`, 'closed by the user', display === 'wayland');
  throw error;
}
