import { DBusError } from 'dbus-native';
import { DAEMON, type Bus, type Remote } from '../../../system/dbus/bus';
import { openBuses } from '../../../system/dbus/buses';
import type { ColorScheme } from './scheme';

const SETTINGS: Remote = {
  destination: 'org.freedesktop.portal.Desktop',
  path: '/org/freedesktop/portal/desktop',
  interface: 'org.freedesktop.portal.Settings',
};
const NAMESPACE = 'org.freedesktop.appearance';
const KEY = 'color-scheme';

/** Gives each answer of the settings portal. While the portal or the bus is away, there is none. */
export function followPortalScheme(env: NodeJS.ProcessEnv, listener: (scheme: ColorScheme) => void): void {
  openBuses(env).session.follow((bus) => bus && void followOn(bus, listener));
}

async function followOn(bus: Bus, listener: (scheme: ColorScheme) => void): Promise<void> {
  let stopListening: (() => void) | undefined;

  function failed(error: unknown): void {
    // An error in reply means that there is no portal, or no such setting. A time-out or a dead bus says nothing.
    const isReply = error instanceof DBusError && error.reply !== undefined;
    if (isReply && error.reply?.errorName !== 'org.freedesktop.DBus.Error.NoReply') listener(undefined);
  }

  function follow(owner: string): void {
    stopListening?.();
    if (!owner) return;
    const portal = { ...SETTINGS, owner };
    const onSignal = (member: string, [, key, value]: unknown[]): void => {
      if (member === 'SettingChanged' && key === KEY) listener(schemeOf(value));
    };
    stopListening = bus.listen(portal, onSignal, NAMESPACE);
    // Not `ReadOne`, which portals before 1.18 lack.
    bus.call(portal, 'Read', 'ss', NAMESPACE, KEY).then((value) => listener(schemeOf(value)), failed);
  }

  bus.onOwnerChange(SETTINGS.destination, follow);
  const owner = await bus.owner(SETTINGS.destination);
  if (owner) follow(owner);
  // Chromium starts the portal anyway. Asking too tells one that is starting from one that is not installed.
  else await bus.call(DAEMON, 'StartServiceByName', 'su', SETTINGS.destination, 0).catch(failed);
}

function schemeOf(value: unknown): ColorScheme {
  if (value === 1) return 'dark';
  return value === 2 ? 'light' : undefined;
}
