import * as v from 'valibot';
import { followService, type Service } from '../bus/follow-service';
import { errorName, type Peer, type Target } from '../bus/peer';
import { propertyChanges } from '../bus/signals';
import { patiently } from '../network/calls';
import { ok, type Reading } from '../reading';
import { sharedResource } from '../shared-resource';

export const NM = 'org.freedesktop.NetworkManager';
export const ROOT = '/org/freedesktop/NetworkManager';
const OBJECTS = { path: '/org/freedesktop', interface: 'org.freedesktop.DBus.ObjectManager' };
const SETTINGS = { path: `${ROOT}/Settings`, interface: `${NM}.Settings` };
const PROFILE = `${NM}.Settings.Connection`;
/** The flags of a profile that lasts only while it is active, and of one that mirrors another program's link. */
const VOLATILE_OR_EXTERNAL = 0x4 | 0x8;

const bytes = v.instance(Buffer);
const objectsSchema = v.record(
  v.string(),
  v.object({
    [NM]: v.optional(
      v.object({
        WirelessEnabled: v.boolean(),
        WirelessHardwareEnabled: v.boolean(),
        ConnectivityCheckUri: v.fallback(v.string(), ''),
      }),
    ),
    [`${NM}.Device` as const]: v.optional(
      v.object({
        State: v.number(),
        AvailableConnections: v.array(v.string()),
        Ip4Connectivity: v.fallback(v.number(), 0),
      }),
    ),
    [`${NM}.Device.Wireless` as const]: v.optional(
      v.object({ AccessPoints: v.array(v.string()), ActiveAccessPoint: v.string() }),
    ),
    [`${NM}.AccessPoint` as const]: v.optional(
      v.object({
        Ssid: bytes,
        Strength: v.number(),
        Mode: v.number(),
        Flags: v.number(),
        WpaFlags: v.number(),
        RsnFlags: v.number(),
      }),
    ),
    [`${NM}.Connection.Active` as const]: v.optional(v.object({ Connection: v.string(), State: v.number() })),
    [`${NM}.Settings.Connection` as const]: v.optional(v.object({ Flags: v.fallback(v.number(), 0) })),
  }),
);

export const settingsSchema = v.object({
  connection: v.object({ id: v.string(), uuid: v.string(), type: v.string() }),
  '802-11-wireless': v.optional(v.object({ ssid: bytes, mode: v.optional(v.string(), 'infrastructure') })),
  '802-11-wireless-security': v.optional(v.object({ 'key-mgmt': v.string() })),
});

export type Objects = v.InferOutput<typeof objectsSchema>;
export type Profile = v.InferOutput<typeof settingsSchema> & { path: string };

export interface NetworkManager {
  peer: Peer;
  /** The interfaces of each object, by its path. */
  objects: Objects;
  /** The saved ones, without their secrets. */
  profiles: Profile[];
}

/** For a call that changes something, at which polkit may ask for a password. */
export function request(path: string, kind?: string): Target {
  return { path, interface: kind ? `${NM}.${kind}` : NM, timeoutMs: 120_000, isInteractive: true };
}

const objectsService: Service<Omit<NetworkManager, 'profiles'>> = {
  bus: 'system',
  name: NM,
  signals: [
    OBJECTS,
    ...Object.entries(objectsSchema.value.entries).map(([name, { wrapped }]) =>
      propertyChanges({ interface: name }, Object.keys(wrapped.entries)),
    ),
  ],
  read: async (peer) => ({
    peer,
    objects: peer.check(objectsSchema, await peer.call(patiently(OBJECTS), 'GetManagedObjects')),
  }),
};

/** Apart from the objects, which change with every signal strength, since each profile costs a call. */
const profilesService: Service<Profile[]> = {
  bus: 'system',
  name: NM,
  signals: [SETTINGS, { interface: PROFILE, member: 'Updated' }],
  async read(peer) {
    const profiles: Profile[] = [];
    // In turn: the system bus limits the calls that may be open at once.
    for (const path of peer.check(
      v.array(v.string()),
      await peer.call(patiently(SETTINGS), 'ListConnections'),
    )) {
      try {
        const settings = await peer.call(patiently({ path, interface: PROFILE }), 'GetSettings');
        profiles.push({ ...peer.check(settingsSchema, settings), path });
      } catch (error) {
        // With a name, the error says that the profile is another user's, or has just gone.
        if (!errorName(error)) throw error;
      }
    }
    return profiles;
  },
};

export const holdNetworkManager = sharedResource((system, changed) => {
  const objects = followService(system, objectsService, changed);
  const profiles = followService(system, profilesService, changed);
  async function ask(how: 'read' | 'refresh'): Promise<Reading<NetworkManager>> {
    const [live, saved] = await Promise.all([objects[how](), profiles[how]()]);
    if (live.status !== 'ok') return live;
    if (saved.status !== 'ok') return saved;
    const isSaved = ({ path }: Profile): boolean =>
      !((live.value.objects[path]?.[PROFILE]?.Flags ?? 0) & VOLATILE_OR_EXTERNAL);
    return ok({ ...live.value, profiles: saved.value.filter(isSaved) });
  }
  return {
    read: () => ask('read'),
    refresh: () => ask('refresh'),
    close() {
      objects.close();
      profiles.close();
    },
  };
});
