import type { Bus } from '../../system/dbus/bus';
import type { Time } from '../../system/time';
import { isUnsupported, type Peer } from '../bus/peer';
import { NM, request, ROOT } from './service';

export const ACTIVE_STATE = { activating: 1, activated: 2, deactivated: 4 };
/** Longer than NetworkManager's own limits, which give better reasons. */
export const ACTIVATION_LIMIT_MS = 150_000;

export interface Outcome {
  isUp: boolean;
  /** An `NMActiveConnectionStateReason`, or 0. */
  reason: number;
}

/** Waits until an active connection is up or has ended. One that takes too long is called off. */
export function outcomeOf(bus: Bus, time: Time, peer: Peer, path: string): Promise<Outcome> {
  const active = { destination: peer.owner, path, interface: `${NM}.Connection.Active` };
  return new Promise((resolve, reject) => {
    function onState(state: unknown, reason: unknown = 0): void {
      if (state === ACTIVE_STATE.activated || state === ACTIVE_STATE.deactivated)
        resolve({ isUp: state === ACTIVE_STATE.activated, reason: Number(reason) });
    }
    const stopped = (): void => reject(new Error('NetworkManager has stopped'));
    bus.listen(active, (member, [state, reason]) => member === 'StateChanged' && onState(state, reason));
    bus.onOwnerChange(NM, stopped);
    bus.onClose(stopped);
    bus.onClose(
      time.after(ACTIVATION_LIMIT_MS, () => {
        bus.tell({ ...request(ROOT), destination: peer.owner }, 'DeactivateConnection', 'o', path);
        reject(new Error('it did not answer in time'));
      }),
    );
    // It may have been decided, and even removed, before the subscription.
    bus
      .property(active, 'State')
      .then(onState, (error) => (isUnsupported(error) ? onState(ACTIVE_STATE.deactivated) : reject(error)));
  });
}
