import * as v from 'valibot';
import type { System } from '../../system/system';
import type { Service } from '../bus/follow-service';
import { errorName, isUnsupported, sayRefusal, type Peer } from '../bus/peer';
import { serviceProbe } from '../bus/service-probe';
import { propertyChanges } from '../bus/signals';
import type { Collector, NoParams } from '../collector';

const MANAGER = { path: '/org/freedesktop/login1', interface: 'org.freedesktop.login1.Manager' };
/** polkit may ask for a password. */
const REQUESTS = { ...MANAGER, timeoutMs: 120_000, isInteractive: true };
/** The caller's session, or the user's graphical one when Lintel runs as a user service. */
const SESSION = { path: '/org/freedesktop/login1/session/auto', interface: 'org.freedesktop.login1.Session' };
const SD_LOGIND_SKIP_INHIBITORS = 16;

/** logind's method for each change of the machine's state. */
const METHODS = {
  suspend: 'Suspend',
  hibernate: 'Hibernate',
  restart: 'Reboot',
  shutDown: 'PowerOff',
};

type Transition = keyof typeof METHODS;

export interface PowerValue {
  /** What the machine can do and the user may ask for, if need be with a password. */
  can: Record<Transition, boolean>;
  /** Programs that ask that the machine stay up. */
  inhibitors: { program: string; reason: string; against: ('sleep' | 'shutdown')[] }[];
}

export interface PowerAction {
  type: Transition | 'lock' | 'logOut';
  /** The user has confirmed it, so it goes past inhibitors. */
  isSure?: boolean;
}

const inhibitorsSchema = v.array(v.tuple([v.string(), v.string(), v.string(), v.string()]));

/** A refusal is an answer. A time-out is not. */
function ask(peer: Peer, method: string, ifRefused: unknown): Promise<unknown> {
  return peer.call(MANAGER, method).catch((error) => (errorName(error) ? ifRefused : Promise.reject(error)));
}

async function isOffered(peer: Peer, transition: Transition): Promise<boolean> {
  const answer = peer.check(v.string(), await ask(peer, `Can${METHODS[transition]}`, 'na'));
  return answer !== 'no' && answer !== 'na';
}

async function readInhibitors(peer: Peer): Promise<PowerValue['inhibitors']> {
  return peer
    .check(inhibitorsSchema, await ask(peer, 'ListInhibitors', []))
    .flatMap(([what, program, reason, mode]) => {
      const against = (['sleep', 'shutdown'] as const).filter((kind) => what.split(':').includes(kind));
      // The other mode, `delay`, only asks for a moment's notice.
      return mode.startsWith('block') && against.length > 0 ? [{ program, reason, against }] : [];
    });
}

const logind: Service<PowerValue> = {
  bus: 'system',
  name: 'org.freedesktop.login1',
  signals: [propertyChanges(MANAGER, ['BlockInhibited', 'BlockWeakInhibited'])],
  async read(peer) {
    const [suspend, hibernate, restart, shutDown, inhibitors] = await Promise.all([
      isOffered(peer, 'suspend'),
      isOffered(peer, 'hibernate'),
      isOffered(peer, 'restart'),
      isOffered(peer, 'shutDown'),
      readInhibitors(peer),
    ]);
    return { can: { suspend, hibernate, restart, shutDown }, inhibitors };
  },
};

async function request(peer: Peer, transition: Transition, isSure = false): Promise<unknown> {
  const kind = transition === 'suspend' || transition === 'hibernate' ? 'sleep' : 'shutdown';
  const inhibitor = (await readInhibitors(peer)).find(({ against }) => against.includes(kind));
  if (inhibitor) {
    // Before systemd 257, logind itself passes over the user's own inhibitors.
    if (!isSure) throw new Error(`${inhibitor.program} is busy: ${inhibitor.reason}`);
    try {
      return await peer.call(REQUESTS, `${METHODS[transition]}WithFlags`, 't', SD_LOGIND_SKIP_INHIBITORS);
    } catch (error) {
      // Before systemd 257 there is no such flag, and the plain method goes past inhibitors.
      if (!isUnsupported(error)) throw error;
    }
  }
  return peer.call(REQUESTS, METHODS[transition], 'b', REQUESTS.isInteractive);
}

async function lock(system: System, peer: Peer): Promise<void> {
  const { lockScreen } = await import('./lock');
  const schema = v.object({ LockedHint: v.fallback(v.boolean(), false) });
  await lockScreen(system, {
    lock: () => peer.call(SESSION, 'Lock'),
    isLocked: async () => (await peer.properties(SESSION, schema)).LockedHint,
  });
}

/** Under another window manager than i3 and sway, logind ends the session. */
async function logOut(system: System, endSession: () => Promise<unknown>): Promise<void> {
  const { holdI3 } = await import('../desktop/i3');
  const { resource: i3, release } = holdI3(system, () => {});
  try {
    const connection = await i3.connection();
    if (!connection) return void (await endSession());
    // i3 exits without a reply.
    await connection.run('exit').catch((error) => connection.isClosed || Promise.reject(error));
  } finally {
    release();
  }
}

export const power: Collector<PowerValue, NoParams, PowerAction> = (system, _, changed) => {
  const probe = serviceProbe(system, logind, changed);
  let locking: Promise<void> | undefined;
  return {
    read: probe.read,
    act({ type, isSure }) {
      if (type === 'logOut')
        return logOut(system, () => probe.call((peer) => peer.call(SESSION, 'Terminate').catch(sayRefusal)));
      if (type !== 'lock') return probe.call((peer) => request(peer, type, isSure).catch(sayRefusal));
      // An impatient second click must not start a second locker.
      return (locking ??= probe.call((peer) => lock(system, peer)).finally(() => (locking = undefined)));
    },
    close: probe.close,
  };
};
