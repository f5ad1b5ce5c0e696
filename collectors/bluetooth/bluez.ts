import * as v from 'valibot';
import type { Service } from '../bus/follow-service';
import type { Peer } from '../bus/peer';
import { propertyChanges, type ChangeSignal } from '../bus/signals';
import { oneLine } from '../one-line';

export const ADAPTER = 'org.bluez.Adapter1';
export const DEVICE = 'org.bluez.Device1';
const BATTERY = 'org.bluez.Battery1';
const OBJECTS = { path: '/', interface: 'org.freedesktop.DBus.ObjectManager' };
/** The longest name that Bluetooth allows. */
const MAX_NAME_LENGTH = 248;

export interface Adapter {
  path: string;
  powered: boolean;
  blocked: boolean;
}

export interface Device {
  path: string;
  address: string;
  name: string;
  /** BlueZ's icon name, such as `audio-headset`. */
  kind: string | null;
  connected: boolean;
  percent: number | null;
}

export interface Bluez {
  adapters: Adapter[];
  /** Those that are paired or connected. */
  devices: Device[];
  /** Those that a search has found. Beacons and others that give no name are left out. */
  unpaired: Device[];
}

const optionalText = v.fallback(v.string(), '');
const adapterSchema = v.object({ Powered: v.boolean(), PowerState: optionalText });
const deviceSchema = v.object({
  Address: v.string(),
  Name: optionalText,
  Alias: optionalText,
  Icon: optionalText,
  Paired: v.boolean(),
  Connected: v.boolean(),
});
const batterySchema = v.object({ Percentage: v.pipe(v.number(), v.minValue(0), v.maxValue(100)) });
const objectsSchema = v.record(v.string(), v.record(v.string(), v.unknown()));

function objectChanges(member: string, namesIn: (interfaces: unknown) => unknown[]): ChangeSignal {
  const isShown = (name: unknown): boolean => name === ADAPTER || name === DEVICE || name === BATTERY;
  return { ...OBJECTS, member, matters: ([, interfaces]) => namesIn(interfaces).some(isShown) };
}

async function read(peer: Peer, onlyAdapter: string | undefined): Promise<Bluez | undefined> {
  const objects = peer.check(objectsSchema, await peer.call(OBJECTS, 'GetManagedObjects'));
  const bluez: Bluez = { adapters: [], devices: [], unpaired: [] };
  for (const [path, interfaces] of Object.entries(objects)) {
    if (onlyAdapter && !path.split('/').includes(onlyAdapter)) continue;
    if (interfaces[ADAPTER]) {
      const { Powered, PowerState } = peer.check(adapterSchema, interfaces[ADAPTER]);
      bluez.adapters.push({ path, powered: Powered, blocked: PowerState === 'off-blocked' });
    }
    const device = interfaces[DEVICE] ? peer.check(deviceSchema, interfaces[DEVICE]) : undefined;
    if (!device) continue;
    const battery = v.safeParse(batterySchema, interfaces[BATTERY]);
    const described = {
      path,
      address: device.Address,
      name: oneLine(device.Alias, MAX_NAME_LENGTH) || device.Address,
      kind: device.Icon || null,
      connected: device.Connected,
      percent: device.Connected && battery.success ? battery.output.Percentage : null,
    };
    if (device.Paired || device.Connected) bluez.devices.push(described);
    if (!device.Paired && device.Name) bluez.unpaired.push(described);
  }
  return bluez.adapters.length > 0 ? bluez : undefined;
}

/** All adapters, or the one of a name such as `hci1`. */
export function bluezService(onlyAdapter: string | undefined): Service<Bluez> {
  return {
    bus: 'system',
    name: 'org.bluez',
    lack: onlyAdapter ? `no Bluetooth adapter ${onlyAdapter}` : 'no Bluetooth adapter',
    signals: [
      objectChanges('InterfacesAdded', (interfaces) => Object.keys(Object(interfaces))),
      objectChanges('InterfacesRemoved', (names) => [names].flat()),
      // During a scan, every device in reach reports its signal strength.
      propertyChanges({ interface: ADAPTER }, Object.keys(adapterSchema.entries)),
      propertyChanges({ interface: DEVICE }, Object.keys(deviceSchema.entries)),
      propertyChanges({ interface: BATTERY }),
    ],
    read: (peer) => read(peer, onlyAdapter),
  };
}
