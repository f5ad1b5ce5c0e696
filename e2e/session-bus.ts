import { signalAll, startSessionBus, until, type Session } from '../testbed';

/** Kills the session's bus, which leaves its socket file behind. */
export async function killSessionBus(session: Session): Promise<void> {
  signalAll(session.processes('dbus-daemon'), 'SIGKILL');
  await until('the bus to end', () => session.processes('dbus-daemon').length === 0);
}

/** Starts a bus at the same address. The old socket file is no sign that it listens, so it is asked. */
export async function restartSessionBus(session: Session): Promise<void> {
  await startSessionBus(session);
  const call = ['--print-reply', '--dest=org.freedesktop.DBus', '/', 'org.freedesktop.DBus.GetId'];
  await until('the bus to answer', () => session.run('dbus-send', ...call));
}
