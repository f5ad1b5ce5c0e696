import { signalAll, until, type Session } from './testbed';

/** Kills the session's bus, which leaves its socket file behind. */
export async function killSessionBus(session: Session): Promise<void> {
  signalAll(session.processes('dbus-daemon'), 'SIGKILL');
  await until('the bus to end', () => session.processes('dbus-daemon').length === 0);
}
