import * as v from 'valibot';
import type { Service } from '../bus/follow-service';
import { errorName, type Peer } from '../bus/peer';
import { propertyChanges } from '../bus/signals';

export const MANAGER = { path: '/org/freedesktop/login1', interface: 'org.freedesktop.login1.Manager' };

/** logind's method for each change of the machine's state. */
export const METHODS = {
  suspend: 'Suspend',
  hibernate: 'Hibernate',
  restart: 'Reboot',
  shutDown: 'PowerOff',
};

export type Transition = keyof typeof METHODS;

export interface PowerValue {
  /** What the machine can do and the user may ask for, if need be with a password. */
  can: Record<Transition, boolean>;
  /** Programs that ask that the machine stay up. */
  inhibitors: { program: string; reason: string; against: ('sleep' | 'shutdown')[] }[];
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

export const logind: Service<PowerValue> = {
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
