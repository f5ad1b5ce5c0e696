import type { Session } from '../session';
import { ObjectService, typedGroups, type Air } from './object-service';

export const NM = 'org.freedesktop.NetworkManager';
export const ROOT = '/org/freedesktop/NetworkManager';
export const CARD = `${ROOT}/Devices/1`;
const [WIRELESS, SECURITY] = ['802-11-wireless', '802-11-wireless-security'];
const [DEVICE, RADIO] = [`${NM}.Device`, `${NM}.Device.Wireless`];
const [ACTIVE, PROFILE] = [`${NM}.Connection.Active`, `${NM}.Settings.Connection`];
const VOLATILE = 4;

/** NetworkManager with one Wi-Fi card. It follows what the real one does in the virtual laptop. */
export async function startNetworkManager(session: Session, networks: Air[] = []) {
  const service = new ObjectService(session, '/org/freedesktop');
  const air = new Map<string, Air>();
  const profiles = new Map<string, any>();
  let [serial, agent, current] = [0, '', ''];

  function announce(): void {
    service.set(CARD, DEVICE, { AvailableConnections: [...profiles.keys()] });
    service.set(CARD, RADIO, { AccessPoints: [...air.keys()] });
    service.signal(`${ROOT}/Settings`, `${NM}.Settings`, 'NewConnection', 'o', '/');
  }

  function addProfile(type: string, id: string, settings = {}, Flags = 0): string {
    const path = `${ROOT}/Settings/${++serial}`;
    profiles.set(path, { ...settings, connection: { id, type, uuid: `uuid-${serial}` } });
    service.set(path, PROFILE, { Flags });
    announce();
    return path;
  }

  function deleteProfile(path: string): void {
    profiles.delete(path);
    service.remove(path);
    announce();
  }

  function add(network: Air): void {
    const { name, password, isEnterprise, isHidden, percent = 50, saved } = network;
    const [path, ssid] = [`${ROOT}/AccessPoint/${++serial}`, Buffer.from(name)];
    const RsnFlags = isEnterprise ? 0x288 : password ? 0x188 : 0;
    const Ssid = isHidden ? Buffer.alloc(0) : ssid;
    air.set(path, network);
    service.set(path, `${NM}.AccessPoint`, {
      Ssid,
      Strength: percent,
      Mode: 2,
      Flags: RsnFlags && 1,
      WpaFlags: 0,
      RsnFlags,
    });
    const security = password && {
      [SECURITY]: { 'key-mgmt': 'wpa-psk', psk: saved === true ? password : saved },
    };
    if (saved) addProfile(WIRELESS, String(name), { [WIRELESS]: { ssid }, ...security });
    announce();
  }

  function setDevice(State: number, reason = 0): void {
    service.signal(CARD, DEVICE, 'StateChanged', 'uuu', State, 0, reason);
    service.set(CARD, DEVICE, { State });
  }

  function setActive(path: string, State: number, reason = 0): void {
    const { Connection } = service.objects[path]![ACTIVE];
    service.signal(path, ACTIVE, 'StateChanged', 'uu', State, reason);
    if (State !== 4) return service.set(path, ACTIVE, { State });
    service.remove(path);
    if (service.objects[Connection]?.[PROFILE].Flags === VOLATILE) deleteProfile(Connection);
  }

  /** `reason` is an `NMDeviceStateReason`. */
  function drop(reason: number, state = 110): void {
    if (!current) return;
    setDevice(state, reason);
    setActive(current, 4, 3);
    current = '';
    setDevice(30);
    service.set(CARD, RADIO, { ActiveAccessPoint: '/' });
  }

  async function askAgent(path: string): Promise<string | undefined> {
    const call = {
      destination: agent,
      path: `${ROOT}/SecretAgent`,
      interface: `${NM}.SecretAgent`,
      member: 'GetSecrets',
    };
    const body = [typedGroups(profiles.get(path)), path, SECURITY, [], 3];
    const secrets: any =
      agent && (await service.bus.invoke({ ...call, signature: 'a{sa{sv}}osasu', body }, {}).catch(() => {}));
    return secrets?.[SECURITY]?.psk;
  }

  async function associate(path: string, active: string): Promise<void> {
    const { [WIRELESS]: wireless, [SECURITY]: security } = profiles.get(path);
    const [point, network] = [...air].find(([, { name }]) => wireless.ssid.equals(Buffer.from(name))) ?? [];
    drop(60);
    current = active;
    if (!point || !network) return drop(53, 120);
    service.set(point, `${NM}.AccessPoint`, { Ssid: wireless.ssid });
    service.set(CARD, RADIO, { ActiveAccessPoint: point });
    setDevice(50);
    await network.answers;
    while (current === active && security?.psk !== network.password) {
      const psk = await askAgent(path);
      if (psk) security.psk = psk;
      else drop(7, 120);
    }
    if (current !== active) return;
    setDevice(100);
    setActive(active, 2);
  }

  function activate(path: string): string {
    const active = `${ROOT}/ActiveConnection/${++serial}`;
    service.set(active, ACTIVE, { Connection: path, State: 1 });
    if (profiles.get(path)[WIRELESS]) void associate(path, active);
    else if (profiles.get(path).connection.type === 'wireguard') setActive(active, 2);
    return active;
  }

  Object.assign(service.methods, {
    ListConnections: () => ['ao', [...profiles.keys()]],
    GetSettings: ({ path }) => ['a{sa{sv}}', typedGroups(profiles.get(path))],
    GetPermissions: () => ['a{ss}', { [`${NM}.settings.modify.system`]: 'yes' }],
    Register: ({ sender }) => void (agent = sender),
    Unregister: () => void (agent = ''),
    RequestScan() {},
    ActivateConnection: (_, path) => ['o', activate(path)],
    AddAndActivateConnection2(_, settings, _device, _point, { persist }) {
      const path = addProfile(
        WIRELESS,
        String(settings[WIRELESS].ssid),
        settings,
        persist === 'volatile' ? VOLATILE : 0,
      );
      return ['ooa{sv}', path, activate(path), {}];
    },
    Update2({ path }) {
      service.set(path, PROFILE, { Flags: 0 });
      return ['a{sv}', {}];
    },
    DeactivateConnection: (_, active) => (active === current ? drop(39) : setActive(active, 4, 2)),
    Disconnect: () => drop(39),
    Delete({ path }) {
      if (service.objects[current]?.[ACTIVE].Connection === path) drop(38);
      deleteProfile(path);
    },
  } satisfies ObjectService['methods']);
  await service.bus.getId();
  service.set(ROOT, NM, {
    WirelessEnabled: true,
    WirelessHardwareEnabled: true,
    ConnectivityCheckUri: 'http://check.invalid/?a&b',
  });
  service.set(CARD, DEVICE, { State: 30, Ip4Connectivity: 4, AvailableConnections: [] });
  service.set(CARD, RADIO, { AccessPoints: [], ActiveAccessPoint: '/' });
  networks.forEach(add);
  await service.start(NM);

  return Object.assign(service, {
    add,
    addProfile,
    drop,
    saved: () => [...profiles.values()].map(({ connection }) => connection.id),
    hasAgent: () => agent !== '',
    vanish(name: string): void {
      for (const [path, network] of air) if (network.name === name) air.delete(path);
      announce();
    },
    /** Ends the wait of a VPN that is connecting, with an `NMActiveConnectionState` and its reason. */
    settleVpn(state: number, reason = 0): void {
      for (const [path, interfaces] of Object.entries(service.objects))
        if (interfaces[ACTIVE]?.State === 1) setActive(path, state, reason);
    },
  });
}
