import { defineInterface } from 'dbus-native';
import { MAX_ITEMS } from '../limits';
import { parseAddress } from './address';
import type { Bus, Remote } from '../../../system/dbus/bus';

export const WATCHER: Remote = {
  destination: 'org.kde.StatusNotifierWatcher',
  path: '/StatusNotifierWatcher',
  interface: 'org.kde.StatusNotifierWatcher',
};

/**
 * Serves the session's register of tray items. If another program does so already, we wait in the bus's
 * queue for the name, and take over when that program ends.
 */
export async function serveWatcher(bus: Bus): Promise<void> {
  /** The connection that registered each item. */
  const items = new Map<string, string>();

  async function register(service: string, sender = ''): Promise<void> {
    const address = parseAddress(service, sender);
    if (!address) throw new Error('The service is neither a bus name nor an object path');
    const id = address.busName + address.path;
    if (items.has(id)) return;
    // A share for each program, so that one cannot crowd out the others.
    const own = [...items.values()].filter((registrant) => registrant === sender);
    if (items.size >= MAX_ITEMS || own.length >= MAX_ITEMS / 4) throw new Error('Too many tray items');

    items.set(id, sender);
    const stop = bus.onOwnerChange(address.busName, (owner) => owner || unregister());
    function unregister(): void {
      stop();
      if (items.delete(id)) watcher.emit.StatusNotifierItemUnregistered?.(id);
    }
    if (await bus.owner(address.busName)) watcher.emit.StatusNotifierItemRegistered?.(id);
    else unregister();
  }

  const watcher = defineInterface({
    name: WATCHER.interface,
    methods: {
      RegisterStatusNotifierItem: {
        in: { service: 's' },
        handler: ({ service }: { service: unknown }, { sender }) =>
          register(String(service), sender).then(() => null),
      },
      RegisterStatusNotifierHost: {
        in: { service: 's' },
        handler: () => {
          watcher.emit.StatusNotifierHostRegistered?.();
          return null;
        },
      },
    },
    properties: {
      RegisteredStatusNotifierItems: { type: 'as', access: 'read', get: () => [...items.keys()] },
      // This watcher lives only as long as Lintel's own host.
      IsStatusNotifierHostRegistered: { type: 'b', access: 'read', value: true },
      ProtocolVersion: { type: 'i', access: 'read', value: 0 },
    },
    signals: {
      StatusNotifierItemRegistered: { args: { service: 's' } },
      StatusNotifierItemUnregistered: { args: { service: 's' } },
      StatusNotifierHostRegistered: {},
      StatusNotifierHostUnregistered: {},
    },
  });
  await bus.serve(WATCHER.path, watcher);
  await bus.requestName(WATCHER.destination);
}
