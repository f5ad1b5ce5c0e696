import * as v from 'valibot';
import { andThen } from '../system/soon';
import type { Service } from './bus/follow-service';
import { sayRefusal, type Target } from './bus/peer';
import { serviceProbe } from './bus/service-probe';
import { propertyChanges } from './bus/signals';
import type { Collector, NoParams } from './collector';

/** The daemon's name since its version 0.20, and the one before, which it still answers to. */
const NEW_NAME = 'org.freedesktop.UPower.PowerProfiles';
const OLD_NAME = 'net.hadess.PowerProfiles';
/** polkit may ask for a password. */
const SET_TIMEOUT_MS = 60_000;

export interface PowerProfileValue {
  /** `power-saver`, `balanced` or `performance`. */
  profile: string;
  /** Those that this machine has, the most frugal first. */
  profiles: string[];
  /** Why `performance` is held back, such as `lap-detected`. */
  degraded: string | null;
  /** Programs that hold a profile for as long as they run. */
  holds: { program: string; profile: string; reason: string }[];
}

export type PowerProfileAction =
  | { type: 'set'; profile: string }
  /** With `wraps`, the first profile follows the last. */
  | { type: 'step'; by: 1 | -1; wraps: boolean };

const schema = v.object({
  ActiveProfile: v.string(),
  Profiles: v.array(v.object({ Profile: v.string() })),
  PerformanceDegraded: v.fallback(v.string(), ''),
  ActiveProfileHolds: v.fallback(
    v.array(v.object({ ApplicationId: v.string(), Profile: v.string(), Reason: v.string() })),
    [],
  ),
});

function targetOf(name: string): Target {
  return { path: `/${name.replaceAll('.', '/')}`, interface: name };
}

/** Reading never starts the daemon: its unit conflicts with tuned and the like, so systemd would stop those. */
function daemon(name: string): Service<PowerProfileValue> {
  return {
    bus: 'system',
    name,
    signals: [propertyChanges(targetOf(name))],
    async read(peer) {
      const all = await peer.properties(targetOf(name), schema);
      return {
        profile: all.ActiveProfile,
        profiles: all.Profiles.map(({ Profile }) => Profile),
        degraded: all.PerformanceDegraded || null,
        holds: all.ActiveProfileHolds.map((hold) => ({
          program: hold.ApplicationId,
          profile: hold.Profile,
          reason: hold.Reason,
        })),
      };
    },
  };
}

function wantedProfile({ profile, profiles }: PowerProfileValue, action: PowerProfileAction): string {
  if (action.type === 'step') {
    const index = profiles.indexOf(profile) + action.by;
    return (action.wraps ? profiles.at(index % profiles.length) : profiles[index]) ?? profile;
  }
  if (profiles.includes(action.profile)) return action.profile;
  throw new Error(`this machine has no profile "${action.profile}", only ${profiles.join(', ')}`);
}

export const powerProfile: Collector<PowerProfileValue, NoParams, PowerProfileAction> = (
  system,
  _,
  changed,
) => {
  const newer = serviceProbe(system, daemon(NEW_NAME), changed);
  const older = serviceProbe(system, daemon(OLD_NAME), changed);
  return {
    read: () => andThen(newer.read(), (reading) => (reading.status === 'absent' ? older.read() : reading)),
    async act(action) {
      const probe = (await newer.latest()).status === 'absent' ? older : newer;
      await probe.actInTurn(async (peer, value) => {
        const target = { ...targetOf(peer.name), timeoutMs: SET_TIMEOUT_MS };
        await peer.set(target, 'ActiveProfile', 's', wantedProfile(value, action)).catch(sayRefusal);
      });
    },
    close() {
      newer.close();
      older.close();
    },
  };
};
