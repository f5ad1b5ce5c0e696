import { errorName, type Peer } from '../bus/peer';
import { serviceProbe } from '../bus/service-probe';
import type { Collector } from '../collector';
import { ADAPTER, bluezService, DEVICE, type Adapter, type Bluez, type Device } from './bluez';

/** BlueZ answers when the device has, or when it has given up on it. */
const CONNECT_TIMEOUT_MS = 60_000;
const POWER_TIMEOUT_MS = 10_000;
const BLOCKED = 'Bluetooth is blocked; try "rfkill unblock bluetooth"';

export interface BluetoothDevice extends Omit<Device, 'path'> {
  /** Lintel has asked to connect or disconnect it, and waits. */
  busy: boolean;
}

export interface BluetoothValue {
  /** Whether any adapter is on. */
  powered: boolean;
  /** Whether rfkill holds every adapter off. */
  blocked: boolean;
  /** By name, so that none moves when it connects. */
  devices: BluetoothDevice[];
}

export interface BluetoothParams {
  adapter?: string;
}

export type BluetoothAction =
  | { type: 'power'; on: boolean | 'toggle' }
  /** `device` is an address or a name. */
  | { type: 'connect'; device: string; on: boolean | 'toggle' }
  | { type: 'forget'; device: string };

async function setPower(peer: Peer, adapters: Adapter[], on: boolean): Promise<void> {
  const usable = adapters.filter(({ blocked }) => !blocked);
  if (on && usable.length === 0) throw new Error(BLOCKED);
  for (const { path } of usable.filter(({ powered }) => powered !== on)) {
    await peer
      .set({ path, interface: ADAPTER, timeoutMs: POWER_TIMEOUT_MS }, 'Powered', 'b', on)
      .catch((cause: Error) => {
        if (errorName(cause) === 'org.bluez.Error.Blocked') throw new Error(BLOCKED, { cause });
        throw new Error(`cannot turn Bluetooth ${on ? 'on' : 'off'}: ${cause.message || errorName(cause)}`, {
          cause,
        });
      });
  }
}

async function setConnected(peer: Peer, { path, name }: Device, on: boolean): Promise<void> {
  try {
    await peer.call(
      { path, interface: DEVICE, timeoutMs: CONNECT_TIMEOUT_MS },
      on ? 'Connect' : 'Disconnect',
    );
  } catch (cause) {
    if (errorName(cause) === `org.bluez.Error.${on ? 'AlreadyConnected' : 'NotConnected'}`) return;
    const { message } = cause as Error;
    // These are BlueZ's words for a device that is off or out of reach.
    if (/page-timeout|Host is down/.test(message))
      throw new Error(`${name} does not answer. Is it on and near?`, { cause });
    throw new Error(`cannot ${on ? 'connect' : 'disconnect'} ${name}: ${message}`, { cause });
  }
}

/** Each adapter has its own keys, and forgets them only while it is on. */
async function forget(peer: Peer, { adapters, devices }: Bluez, { address, name }: Device): Promise<void> {
  for (const { path } of adapters.filter(({ powered }) => powered)) {
    const known = devices.find((each) => each.address === address && each.path.startsWith(`${path}/`));
    if (!known) continue;
    await peer
      .call({ path, interface: ADAPTER, timeoutMs: CONNECT_TIMEOUT_MS }, 'RemoveDevice', 'o', known.path)
      .catch((cause: Error) => {
        throw new Error(`cannot forget ${name}: ${cause.message}`, { cause });
      });
  }
}

/** A device that is paired with several adapters counts once, under the adapter that is of most use. */
function distinctDevices({ adapters, devices }: Bluez): Device[] {
  const worth = ({ path, connected }: Device): number =>
    connected
      ? 2
      : Number(adapters.some((adapter) => adapter.powered && path.startsWith(`${adapter.path}/`)));
  const byAddress = new Map(
    devices.toSorted((a, b) => worth(a) - worth(b)).map((device) => [device.address, device]),
  );
  // Not `localeCompare`, which loads ICU's collation tables.
  const key = ({ name, address }: Device): string => `${name.toLowerCase()} ${address}`;
  return [...byAddress.values()].sort((a, b) => (key(a) < key(b) ? -1 : 1));
}

export const bluetooth: Collector<BluetoothValue, BluetoothParams, BluetoothAction> = (
  system,
  params,
  changed,
) => {
  const probe = serviceProbe(system, bluezService(params.adapter), changed);
  const busy = new Set<string>();

  function describe(bluez: Bluez): BluetoothValue {
    return {
      powered: bluez.adapters.some(({ powered }) => powered),
      blocked: bluez.adapters.every(({ blocked }) => blocked),
      devices: distinctDevices(bluez).map(({ path, ...device }) => ({ ...device, busy: busy.has(path) })),
    };
  }

  async function apply(peer: Peer, bluez: Bluez, action: BluetoothAction): Promise<void> {
    const { powered } = describe(bluez);
    if (action.type === 'power')
      return setPower(peer, bluez.adapters, action.on === 'toggle' ? !powered : action.on);
    const device = distinctDevices(bluez).find(
      ({ address, name }) => address === action.device.toUpperCase() || name === action.device,
    );
    if (!device) throw new Error(`no paired device is named "${action.device}"`);
    if (action.type === 'forget') {
      if (!powered) throw new Error('Bluetooth is off');
      return forget(peer, bluez, device);
    }
    const on = action.on === 'toggle' ? !device.connected : action.on;
    if (on && !powered) throw new Error('Bluetooth is off');
    if (on && busy.has(device.path)) return;
    busy.add(device.path);
    changed();
    try {
      await setConnected(peer, device, on);
    } finally {
      busy.delete(device.path);
      changed();
    }
  }

  return {
    read: () => probe.readAs(describe),
    // A device may take long to answer, and must hold up no other.
    act: (action) =>
      probe[action.type === 'power' ? 'actInTurn' : 'act']((peer, bluez) => apply(peer, bluez, action)),
    close: probe.close,
  };
};
