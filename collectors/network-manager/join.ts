import { userInfo } from 'node:os';
import { Variant } from 'dbus-native';
import * as v from 'valibot';
import type { Bus } from '../../system/dbus/bus';
import type { System } from '../../system/system';
import type { Peer } from '../bus/peer';
import { refusal, withAgent, type AgentProtocol } from '../wifi/password-agent';
import { FAILURES, PasswordError } from '../wifi/radio';
import { outcomeOf } from './activation';
import { NM, request, ROOT, settingsSchema } from './service';

const SECURITY = '802-11-wireless-security';
const TO_DISK = 0x1;
const DEVICE_STATE = { deactivating: 110, failed: 120 };
/** Each is an `NMDeviceStateReason`. The last are the user's doing: forgetting, disconnecting, another network. */
const NO_SECRETS = 7;
const SSID_NOT_FOUND = 53;
const CALLED_OFF = [38, 39, 60];
const REASONS: Record<number, string> = {
  5: 'it gave no address',
  8: 'it ended the connection',
  11: FAILURES.timedOut,
  [SSID_NOT_FOUND]: FAILURES.notFound,
};

export interface Attempt {
  device: string;
  ssid: Buffer;
  /** Unset for a hidden network. */
  accessPoint?: string;
  /** Unset for a new network. */
  profile?: string;
  isWpa3Only?: boolean;
  password?: string;
}

/** While it is there, NetworkManager asks no other program, and so a wrong password fails at once. */
function agentFor(peer: Peer, { ssid, profile, password }: Attempt): AgentProtocol {
  const manager = request(`${ROOT}/AgentManager`, 'AgentManager');
  // A new profile has the password already.
  let unspent = profile && password;
  return {
    path: `${ROOT}/SecretAgent`,
    interface: `${NM}.SecretAgent`,
    method: 'GetSecrets',
    in: { settings: 'a{sa{sv}}', path: 'o', setting: 's', hints: 'as', flags: 'u' },
    out: { secrets: 'a{sa{sv}}' },
    answer({ settings, setting }) {
      if (setting !== SECURITY || !peer.check(settingsSchema, settings)['802-11-wireless']?.ssid.equals(ssid))
        throw refusal(`${NM}.SecretAgent.NoSecrets`);
      if (!unspent) throw refusal(`${NM}.SecretAgent.UserCanceled`);
      const psk = new Variant('s', unspent);
      unspent = undefined;
      return { [SECURITY]: { psk } };
    },
    register: () => peer.call(manager, 'Register', 's', 'lintel'),
    unregister: () => peer.call(manager, 'Unregister'),
  };
}

/** NetworkManager removes a volatile profile when it fails, even if Lintel has ended by then. */
async function addVolatile(peer: Peer, attempt: Attempt): Promise<[profile: string, active: string]> {
  const { device, ssid, accessPoint, isWpa3Only, password } = attempt;
  const permissions = await peer.call(request(ROOT), 'GetPermissions');
  const mayShare = v.is(v.object({ [`${NM}.settings.modify.system`]: v.literal('yes') }), permissions);
  const settings = {
    // A profile for all users would take an administrator's password.
    connection: mayShare ? {} : { permissions: new Variant('as', [`user:${userInfo().username}`]) },
    '802-11-wireless': { ssid: new Variant('ay', ssid), hidden: new Variant('b', !accessPoint) },
    ...(password && {
      [SECURITY]: {
        'key-mgmt': new Variant('s', isWpa3Only ? 'sae' : 'wpa-psk'),
        psk: new Variant('s', password),
      },
    }),
  };
  const body = [settings, device, accessPoint ?? '/', { persist: new Variant('s', 'volatile') }];
  const reply = await peer.call(request(ROOT), 'AddAndActivateConnection2', 'a{sa{sv}}ooa{sv}', ...body);
  return peer.check(v.tuple([v.string(), v.string()]), reply);
}

async function activate(bus: Bus, { time }: System, peer: Peer, attempt: Attempt): Promise<void> {
  const { device, profile, password, isWpa3Only } = attempt;
  // Only the device tells why, and it forgets that at once.
  let reason = 0;
  bus.listen({ destination: peer.owner, path: device, interface: `${NM}.Device` }, (_, [state, , why]) => {
    if (state === DEVICE_STATE.failed || state === DEVICE_STATE.deactivating) reason = Number(why);
  });
  const [path, active] = profile
    ? [profile, await peer.call(request(ROOT), 'ActivateConnection', 'ooo', profile, device, '/')]
    : await addVolatile(peer, attempt);
  if ((await outcomeOf(bus, time, peer, String(active))).isUp) {
    if (!profile)
      await peer.call(request(path, 'Settings.Connection'), 'Update2', 'a{sa{sv}}ua{sv}', {}, TO_DISK, {});
  } else if (reason === NO_SECRETS) {
    throw new PasswordError(password ? FAILURES.wrongPassword : FAILURES.noPassword);
  } else if (reason === SSID_NOT_FOUND && isWpa3Only) {
    // So NetworkManager 1.42 reports a wrong WPA3 password, and it asks for no other.
    throw new Error(profile ? FAILURES.stuckPassword : FAILURES.doubtfulPassword);
  } else if (!CALLED_OFF.includes(reason)) {
    throw new Error(REASONS[reason] ?? "see NetworkManager's log for the reason");
  }
}

function fitsWpa2(password: string): boolean {
  const bytes = Buffer.byteLength(password);
  return (bytes >= 8 && bytes <= 63) || /^[\da-f]{64}$/i.test(password);
}

export async function join(system: System, peer: Peer, attempt: Attempt): Promise<void> {
  // NetworkManager would leave the present network before it found that out.
  if (attempt.password && !attempt.isWpa3Only && !fitsWpa2(attempt.password))
    throw new PasswordError(FAILURES.malformedPassword);
  return system.buses.system.use((bus) => {
    const task = (): Promise<void> => activate(bus, system, peer, attempt);
    return attempt.password ? withAgent(bus, peer, agentFor(peer, attempt), task) : task();
  });
}
