import { once } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import { displayKind } from '../../system/display-kind';
import { spawnShell } from '../../system/shell/spawn';
import type { System } from '../../system/system';
import { holdDisplay } from '../desktop/display';

const X_LOCKERS = ['i3lock -c 000000', 'xsecurelock', 'slock', 'xscreensaver-command -lock'];
const WAYLAND_LOCKERS = ['swaylock -f -c 000000'];
const LISTENER_WAIT_MS = 1500;
/** Longer than a locker tries to get the keyboard before it gives up. */
const LOCKER_WAIT_MS = 5000;
const POLL_MS = 50;
const COMMAND_NOT_FOUND = 127;
const [NONE, CURRENT_TIME, ASYNCHRONOUS, INPUT_ONLY, ALREADY_GRABBED] = [0, 0, 1, 2, 1];

/** The user's session, as logind has it. */
export interface LoginSession {
  lock(): Promise<unknown>;
  /** Only some listeners tell logind. */
  isLocked(): Promise<boolean>;
}

/** Whether a program holds both the keyboard and the pointer, as every X locker does. */
async function isInputGrabbed(display: ReturnType<typeof holdDisplay>): Promise<boolean> {
  const x = await display.resource.connection();
  if (typeof x === 'string') return false;
  const { client } = x;
  // A grab for an unmapped window always fails, so it is in no locker's way. The reason tells of another's grab.
  const window = client.AllocID();
  client.CreateWindow(window, x.root, 0, 0, 1, 1, 0, 0, INPUT_ONLY, 0, {});
  const reasons = await Promise.all([
    x.ask<number>((done) =>
      client.GrabKeyboard(window, false, CURRENT_TIME, ASYNCHRONOUS, ASYNCHRONOUS, done),
    ),
    x.ask<number>((done) =>
      client.GrabPointer(window, false, 0, ASYNCHRONOUS, ASYNCHRONOUS, NONE, NONE, CURRENT_TIME, done),
    ),
  ]);
  client.DestroyWindow(window);
  client.ReleaseID(window);
  return reasons.every((reason) => reason === ALREADY_GRABBED);
}

async function comesTrue(withinMs: number, isTrue: () => Promise<boolean>): Promise<boolean> {
  for (const endMs = performance.now() + withinMs; performance.now() < endMs; await sleep(POLL_MS))
    if (await isTrue()) return true;
  return false;
}

/** logind only tells whoever listens, and reports no error if nobody does. So an installed locker steps in. */
export async function lockScreen(system: System, session: LoginSession): Promise<void> {
  const display = holdDisplay(system, () => {});
  const isLocked = async (): Promise<boolean> => (await isInputGrabbed(display)) || session.isLocked();
  try {
    const askLogind = session.lock().then(() => comesTrue(LISTENER_WAIT_MS, isLocked));
    if (await askLogind.catch(() => false)) return;

    const lockers = displayKind() === 'wayland' ? WAYLAND_LOCKERS : X_LOCKERS;
    let cause = 'no locker is installed';
    for (const command of lockers) {
      const [program] = command.split(' ');
      const script = `command -v ${program} >/dev/null || exit ${COMMAND_NOT_FOUND}; exec ${command}`;
      const locker = spawnShell(script, {}, ['ignore', 'ignore', 'inherit']);
      locker.unref();
      await once(locker, 'spawn');
      // Some lockers return once they have locked, and others only when the user unlocks.
      const hasEnded = (): boolean => locker.exitCode !== null || locker.signalCode !== null;
      await comesTrue(LOCKER_WAIT_MS, async () => hasEnded() || isInputGrabbed(display));
      if (!hasEnded() || locker.exitCode === 0) return;
      if (locker.exitCode !== COMMAND_NOT_FOUND) cause = `${program} failed`;
    }
    throw new Error(`the screen did not lock: ${cause}. Name a locker in lock_command`);
  } finally {
    display.release();
  }
}
