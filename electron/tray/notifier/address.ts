import { isValidBusName, isValidObjectPath } from 'dbus-native';

export interface ItemAddress {
  busName: string;
  path: string;
}

/** An address, with the unique name of the connection that is behind it now. */
export interface OwnedAddress extends ItemAddress {
  owner: string;
}

/** One connection may serve several items at one path, and tell them apart by the name that is called. */
export function itemId({ owner, busName, path }: OwnedAddress): string {
  return `${owner} ${busName}${path}`;
}

/** An item that is listed under its unique name and under a well-known one is the same item. */
export function withoutAliases(addresses: OwnedAddress[]): OwnedAddress[] {
  const hasBetterName = ({ owner, path }: OwnedAddress): boolean =>
    addresses.some((other) => other.owner === owner && other.path === path && other.busName !== owner);
  return addresses.filter((address) => address.busName !== address.owner || !hasBetterName(address));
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
