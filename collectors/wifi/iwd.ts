import * as v from 'valibot';
import type { System } from '../../system/system';
import type { Service } from '../bus/follow-service';
import { errorName, type Peer, type Target } from '../bus/peer';
import { propertyChanges } from '../bus/signals';
import { decodeSsid } from '../network/nl80211';
import { cannot, patiently } from '../network/calls';
import { refusal, withAgent, type AgentProtocol } from './password-agent';
import { FAILURES, networkId, PasswordError, type Network, type NetworkInReach, type Radio } from './radio';

const IWD = 'net.connman.iwd';
const OBJECTS = { path: '/', interface: 'org.freedesktop.DBus.ObjectManager' };
const AGENT_PATH = '/lintel/iwd_agent';
/** iwd answers once it has an address, and may wait 30 s for one from each access point. */
const JOIN_TIMEOUT_MS = 150_000;
const CHANGE_TIMEOUT_MS = 10_000;
const STATES: Record<string, Network['state']> = {
  connecting: 'connecting',
  connected: 'connected',
  roaming: 'connected',
};
const REASONS: Record<string, string> = {
  NotFound: FAILURES.notFound,
  Timeout: FAILURES.timedOut,
  NotConfigured: 'iwd needs a file for it in /var/lib/iwd; see "man iwd.network"',
  NotSupported: 'iwd does not support its security',
};

const objectsSchema = v.record(
  v.string(),
  v.object({
    [`${IWD}.Adapter` as const]: v.optional(v.object({ Powered: v.boolean() })),
    [`${IWD}.Device` as const]: v.optional(v.object({ Powered: v.boolean() })),
    [`${IWD}.Station` as const]: v.optional(
      v.object({ State: v.string(), Scanning: v.boolean(), ConnectedNetwork: v.optional(v.string()) }),
    ),
    [`${IWD}.Network` as const]: v.optional(
      v.object({ Name: v.string(), Type: v.string(), KnownNetwork: v.optional(v.string()) }),
    ),
  }),
);
/** Each network's path, and its signal in hundredths of a dBm. */
const signalsSchema = v.array(v.tuple([v.string(), v.number()]));

type Objects = v.InferOutput<typeof objectsSchema>;

function target(path: string, kind: string, timeoutMs = CHANGE_TIMEOUT_MS): Target {
  return { path, interface: `${IWD}.${kind}`, timeoutMs };
}

/** NetworkManager's scale, so that both services draw the same bars: 0 at -100 dBm, and 100 at -40. */
function signalPercent(dbm: number): number {
  return Math.round(Math.min(Math.max(((dbm + 100) * 100) / 60, 0), 100));
}

interface Attempt {
  name: string;
  isSecured: boolean;
  password: string | undefined;
  /** iwd goes on with a saved password unless that failed in a WPA2 handshake. */
  wasAsked?: boolean;
  connect(): Promise<unknown>;
}

function agentFor(peer: Peer, attempt: Attempt): AgentProtocol {
  const manager = target('/net/connman/iwd', 'AgentManager');
  return {
    path: AGENT_PATH,
    interface: `${IWD}.Agent`,
    method: 'RequestPassphrase',
    in: { network: 'o' },
    out: { passphrase: 's' },
    async answer({ network }) {
      // iwd also asks on behalf of programs that have no agent, and so for other networks.
      const { Name } = await peer.properties(
        target(String(network), 'Network'),
        v.object({ Name: v.string() }),
      );
      if (Name !== attempt.name) throw refusal(`${IWD}.Agent.Error.Canceled`);
      attempt.wasAsked = true;
      return attempt.password;
    },
    register: () => peer.call(manager, 'RegisterAgent', 'o', AGENT_PATH),
    unregister: () => peer.call(manager, 'UnregisterAgent', 'o', AGENT_PATH),
  };
}

/** iwd saves a network only once its password has been accepted. */
async function join({ buses }: System, peer: Peer, attempt: Attempt): Promise<void> {
  const { isSecured, password, connect } = attempt;
  try {
    await (password
      ? buses.system.use((bus) => withAgent(bus, peer, agentFor(peer, attempt), connect))
      : connect());
  } catch (error) {
    const name = errorName(error)?.replace(`${IWD}.`, '') ?? '';
    if (name === 'Aborted') return;
    if (name === 'NoAgent') throw new PasswordError(FAILURES.noPassword);
    if (name === 'InvalidFormat') throw new PasswordError(FAILURES.malformedPassword);
    // It has no other word for a wrong password.
    if (name === 'Failed' && isSecured)
      throw new PasswordError(
        password && !attempt.wasAsked ? FAILURES.stuckPassword : FAILURES.doubtfulPassword,
      );
    throw REASONS[name] ? new Error(REASONS[name]) : error;
  }
}

async function networksOf(
  system: System,
  peer: Peer,
  objects: Objects,
  card: string,
): Promise<NetworkInReach[]> {
  const station = objects[card]?.[`${IWD}.Station`];
  if (!station) return [];
  const signals = await peer.call(target(card, 'Station'), 'GetOrderedNetworks').catch((error) => {
    // The card may just have been turned off.
    if (errorName(error)) return [];
    throw error;
  });
  return peer.check(signalsSchema, signals).flatMap(([path, signal]) => {
    const network = objects[path]?.[`${IWD}.Network`];
    if (!network) return [];
    const { Name, Type, KnownNetwork } = network;
    const security = Type === 'open' ? 'open' : Type === 'psk' ? 'password' : 'other';
    const connect = (): Promise<unknown> => peer.call(target(path, 'Network', JOIN_TIMEOUT_MS), 'Connect');
    return {
      id: networkId(Buffer.from(Name), security),
      name: decodeSsid(Buffer.from(Name)) ?? '',
      security,
      signalPercent: signalPercent(signal / 100),
      isSaved: KnownNetwork !== undefined,
      state: (station.ConnectedNetwork === path && STATES[station.State]) || 'idle',
      join: (password) => join(system, peer, { name: Name, isSecured: Type === 'psk', password, connect }),
      async forget() {
        if (KnownNetwork) await peer.call(target(KnownNetwork, 'KnownNetwork'), 'Forget');
      },
    };
  });
}

async function readRadio(system: System, peer: Peer): Promise<Radio | undefined> {
  const reply = await peer.call(patiently(OBJECTS), 'GetManagedObjects').catch(cannot('reach iwd'));
  const objects = peer.check(objectsSchema, reply);
  const pathsOf = (kind: 'Adapter' | 'Device' | 'Station'): string[] =>
    Object.keys(objects)
      .filter((path) => objects[path]?.[`${IWD}.${kind}`])
      .sort();
  if (pathsOf('Adapter').length === 0) return undefined;
  const stations = pathsOf('Station');
  const card =
    stations.find((path) => objects[path]?.[`${IWD}.Station`]?.ConnectedNetwork) ?? stations[0] ?? '/';
  const isOn = (kind: 'Adapter' | 'Device') => (path: string) => objects[path]?.[`${IWD}.${kind}`]?.Powered;
  const station = target(card, 'Station');
  return {
    power: pathsOf('Device').some(isOn('Device')) && pathsOf('Adapter').some(isOn('Adapter')) ? 'on' : 'off',
    networks: await networksOf(system, peer, objects, card),
    async setPower(on) {
      // An adapter takes its devices with it, but another program may have turned off a device alone.
      const kind = on && pathsOf('Adapter').every(isOn('Adapter')) ? 'Device' : 'Adapter';
      for (const path of pathsOf(kind)) await peer.set(target(path, kind), 'Powered', 'b', on);
    },
    scan: () => peer.call(station, 'Scan'),
    joinHidden: (name, password) =>
      join(system, peer, {
        name,
        isSecured: Boolean(password),
        password,
        connect: () =>
          peer.call({ ...station, timeoutMs: JOIN_TIMEOUT_MS }, 'ConnectHiddenNetwork', 's', name),
      }),
    disconnect: async () =>
      objects[card]?.[`${IWD}.Station`]?.ConnectedNetwork && peer.call(station, 'Disconnect'),
  };
}

export function iwdService(system: System): Service<Radio> {
  return {
    bus: 'system',
    name: IWD,
    lack: 'iwd has no Wi-Fi card',
    // Signal strengths have no signal of their own; they are new when `Scanning` ends.
    signals: [
      OBJECTS,
      ...Object.keys(objectsSchema.value.entries).map((name) => propertyChanges({ interface: name })),
    ],
    read: (peer) => readRadio(system, peer),
  };
}
