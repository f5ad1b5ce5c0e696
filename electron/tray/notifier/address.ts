import { isValidBusName, isValidObjectPath } from 'dbus-native';

export interface ItemAddress {
  busName: string;
  path: string;
}

/**
 * Where an item lives. Qt registers a bus name, Ayatana only a path on the `sender`'s connection, and
 * watchers list the two joined, GNOME's with an `@` between.
 */
export function parseAddress(text: string, sender = ''): ItemAddress | undefined {
  const slash = text.indexOf('/');
  const busName = (slash < 0 ? text : text.slice(0, slash).replace(/@$/, '')) || sender;
  const path = slash < 0 ? '/StatusNotifierItem' : text.slice(slash);
  return isValidBusName(busName) && isValidObjectPath(path) ? { busName, path } : undefined;
}
