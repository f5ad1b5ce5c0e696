import { once } from 'node:events';
import { spawnShell } from '../../system/shell/spawn';
import type { System } from '../../system/system';
import { decodeSsid } from '../network/nl80211';
import { networkId, type Network, type NetworkInReach, type Radio, type Security } from '../wifi/radio';
import { join } from './join';
import { NM, request, ROOT, type NetworkManager, type Objects, type Profile } from './service';

const DEVICE_STATE = { unmanaged: 10, preparing: 40, activated: 100 };
const CONNECTIVITY_PORTAL = 2;
const MODE_INFRASTRUCTURE = 2;
const PRIVACY = 0x1;
const KEYS = { psk: 0x100, sae: 0x400, owe: 0x800 | 0x1000 };
const NOT_FOUND_STATUS = 127;

type Properties<Kind extends 'AccessPoint' | 'Device' | 'Device.Wireless'> = NonNullable<
  Objects[string][`${typeof NM}.${Kind}`]
>;
type Card = Properties<'Device'> & Properties<'Device.Wireless'> & { path: string };

function cardsOf(objects: Objects): Card[] {
  return Object.entries(objects).flatMap(([path, interfaces]) => {
    const [device, wireless] = [interfaces[`${NM}.Device`], interfaces[`${NM}.Device.Wireless`]];
    return device && wireless && device.State > DEVICE_STATE.unmanaged
      ? { path, ...device, ...wireless }
      : [];
  });
}

function stateOf({ State, Ip4Connectivity }: Card): Network['state'] {
  if (State === DEVICE_STATE.activated)
    return Ip4Connectivity === CONNECTIVITY_PORTAL ? 'portal' : 'connected';
  return State >= DEVICE_STATE.preparing && State < DEVICE_STATE.activated ? 'connecting' : 'idle';
}

function securityOf({ Flags, WpaFlags, RsnFlags }: Properties<'AccessPoint'>): Security {
  const keys = WpaFlags | RsnFlags;
  if (keys & (KEYS.psk | KEYS.sae)) return 'password';
  return keys & KEYS.owe || !(keys || Flags & PRIVACY) ? 'open' : 'other';
}

function idOfProfile(profile: Profile): string | undefined {
  const wireless = profile['802-11-wireless'];
  const keys = profile['802-11-wireless-security']?.['key-mgmt'] ?? 'owe';
  const security = keys === 'owe' ? 'open' : keys === 'wpa-psk' || keys === 'sae' ? 'password' : 'other';
  return wireless?.mode === 'infrastructure' ? networkId(wireless.ssid, security) : undefined;
}

/** Starts a program for the user, and does not wait for its end. Outside text reaches it only as a variable. */
async function launch(program: string, words: string, variables = {}): Promise<void> {
  const script = `command -v ${program} || exit ${NOT_FOUND_STATUS}; ${program} ${words} &`;
  const [status] = await once(spawnShell(script, variables, 'ignore'), 'exit');
  if (status === NOT_FOUND_STATUS) throw new Error(`that takes ${program}, which is not installed`);
}

function networksOf(
  system: System,
  { peer, objects, profiles }: NetworkManager,
  card: Card,
): NetworkInReach[] {
  const usable = profiles.filter(({ path }) => card.AvailableConnections.includes(path));
  const points = card.AccessPoints.flatMap((path) => {
    const point = objects[path]?.[`${NM}.AccessPoint`];
    return point?.Mode === MODE_INFRASTRUCTURE
      ? { path, ...point, isActive: path === card.ActiveAccessPoint }
      : [];
  });
  // The last of each network stands for it.
  points.sort((a, b) => Number(a.isActive) - Number(b.isActive) || a.Strength - b.Strength);
  const networks = new Map<string, NetworkInReach>();
  for (const point of points) {
    const [name, security] = [decodeSsid(point.Ssid), securityOf(point)];
    if (name === null) continue;
    const id = networkId(point.Ssid, security);
    const saved = usable.filter((profile) => idOfProfile(profile) === id);
    const attempt = {
      device: card.path,
      ssid: point.Ssid,
      accessPoint: point.path,
      profile: saved[0]?.path,
      isWpa3Only: ((point.WpaFlags | point.RsnFlags) & (KEYS.psk | KEYS.sae)) === KEYS.sae,
    };
    networks.set(id, {
      id,
      name,
      security,
      signalPercent: point.Strength,
      isSaved: saved.length > 0,
      state: point.isActive ? stateOf(card) : 'idle',
      join: (password) =>
        security === 'other' && saved.length === 0
          ? launch('nm-connection-editor', '--create --type=802-11-wireless')
          : join(system, peer, { ...attempt, password }),
      async forget() {
        for (const { path } of saved) await peer.call(request(path, 'Settings.Connection'), 'Delete');
      },
    });
  }
  return [...networks.values()];
}

/** The card that is furthest along in connecting, if NetworkManager has any. */
export function networkManagerRadio(system: System, service: NetworkManager): Radio | undefined {
  const { peer, objects } = service;
  const manager = objects[ROOT]?.[NM];
  const [card] = cardsOf(objects).sort((a, b) => b.State - a.State || (a.path < b.path ? -1 : 1));
  if (!manager || !card) return undefined;
  return {
    power: !manager.WirelessHardwareEnabled ? 'blocked' : manager.WirelessEnabled ? 'on' : 'off',
    networks: networksOf(system, service, card),
    setPower: (isOn) => peer.set(request(ROOT), 'WirelessEnabled', 'b', isOn),
    scan: () =>
      peer.call({ path: card.path, interface: `${NM}.Device.Wireless` }, 'RequestScan', 'a{sv}', {}),
    joinHidden: (name, password) =>
      join(system, peer, { device: card.path, ssid: Buffer.from(name), password }),
    disconnect: async () => stateOf(card) !== 'idle' && peer.call(request(card.path, 'Device'), 'Disconnect'),
    // The portal redirects this address, which is how NetworkManager found it.
    openPortal: () => launch('xdg-open', '"$PORTAL_URL"', { PORTAL_URL: manager.ConnectivityCheckUri }),
  };
}
