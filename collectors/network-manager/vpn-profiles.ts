import type { System } from '../../system/system';
import type { Collector, NoParams } from '../collector';
import { cannot } from '../network/calls';
import { oneLine } from '../one-line';
import { ok } from '../reading';
import { ACTIVE_STATE, outcomeOf } from './activation';
import { holdNetworkManager, NM, request, ROOT, type NetworkManager } from './service';

const MAX_NAME_LENGTH = 200;
const USER_DISCONNECTED = 2;
/** By `NMActiveConnectionStateReason`. */
const FAILURES: Record<number, string> = {
  3: 'the network beneath it has gone',
  6: 'it did not answer in time',
  7: 'its plugin did not start in time',
  8: 'its plugin did not start',
  9: 'it needs a password; save one in its profile',
  10: 'the login was refused',
};

export interface VpnProfile {
  uuid: string;
  name: string;
  isWireGuard: boolean;
  state: 'off' | 'connecting' | 'on';
}

export interface VpnProfileAction {
  uuid: string;
  on: boolean;
}

function profilesOf({
  objects,
  profiles,
}: NetworkManager): { shown: VpnProfile; path: string; activePath?: string }[] {
  const actives = Object.entries(objects).flatMap(([path, interfaces]) => {
    const active = interfaces[`${NM}.Connection.Active`];
    return active && active.State <= ACTIVE_STATE.activated ? { path, ...active } : [];
  });
  return profiles
    .filter(({ connection: { type } }) => type === 'vpn' || type === 'wireguard')
    .map(({ path, connection: { uuid, id, type } }) => {
      const active = actives.find(({ Connection }) => Connection === path);
      const shown: VpnProfile = {
        uuid,
        name: oneLine(id, MAX_NAME_LENGTH),
        isWireGuard: type === 'wireguard',
        state: !active ? 'off' : active.State === ACTIVE_STATE.activated ? 'on' : 'connecting',
      };
      return { shown, path, activePath: active?.path };
    });
}

function activate({ buses, time }: System, { peer }: NetworkManager, path: string): Promise<void> {
  return buses.system.use(async (bus) => {
    const active = await peer.call(request(ROOT), 'ActivateConnection', 'ooo', path, '/', '/');
    const { isUp, reason } = await outcomeOf(bus, time, peer, String(active));
    if (!isUp && reason !== USER_DISCONNECTED)
      throw new Error(FAILURES[reason] ?? "see NetworkManager's log for the reason");
  });
}

/** NetworkManager's VPN and WireGuard profiles, by name. */
export const vpnProfiles: Collector<VpnProfile[], NoParams, VpnProfileAction> = (system, _, changed) => {
  const { resource: service, release } = holdNetworkManager(system, changed);
  const key = ({ name, uuid }: VpnProfile): string => `${name.toLowerCase()} ${uuid}`;
  return {
    async read() {
      const reading = await service.read();
      if (reading.status !== 'ok') return reading;
      const profiles = profilesOf(reading.value).map(({ shown }) => shown);
      return ok(profiles.sort((a, b) => (key(a) < key(b) ? -1 : 1)));
    },
    async act({ uuid, on }) {
      const reading = await service.refresh();
      if (reading.status !== 'ok') throw new Error(reading.reason);
      const profile = profilesOf(reading.value).find(({ shown }) => shown.uuid === uuid);
      if (!profile) throw new Error('that VPN profile has gone');
      const { shown, path, activePath } = profile;
      if (on && !activePath)
        await activate(system, reading.value, path).catch(cannot(`connect ${shown.name}`));
      if (!on && activePath)
        await reading.value.peer
          .call(request(ROOT), 'DeactivateConnection', 'o', activePath)
          .catch(cannot(`disconnect ${shown.name}`));
    },
    close: release,
  };
};
