import { isUnsupported, type Peer } from '../bus/peer';
import { serviceProbe } from '../bus/service-probe';
import type { Collector, NoParams } from '../collector';
import { DUNST, dunstService } from './dunst';

export interface NotificationsValue {
  /** Do not disturb. */
  paused: boolean;
  /** How many have arrived and are not shown yet. A dunst that does not count them gives `null`. */
  waiting: number | null;
}

export type NotificationsAction =
  | { type: 'pause'; on: boolean | 'toggle' }
  /** Without an id, the one that was closed last. */
  | { type: 'show'; id?: number }
  | { type: 'close-all' }
  | { type: 'clear-history' };

function apply(peer: Peer, paused: boolean, action: NotificationsAction): Promise<unknown> {
  if (action.type === 'pause')
    return peer.set(DUNST, 'paused', 'b', action.on === 'toggle' ? !paused : action.on);
  if (action.type === 'close-all') return peer.call(DUNST, 'NotificationCloseAll');
  if (action.type === 'clear-history') return peer.call(DUNST, 'NotificationClearHistory');
  if (action.id === undefined) return peer.call(DUNST, 'NotificationShow');
  return peer.call(DUNST, 'NotificationPopHistory', 'u', action.id);
}

export const notifications: Collector<NotificationsValue, NoParams, NotificationsAction> = (
  system,
  _,
  changed,
) => {
  const probe = serviceProbe(
    system,
    dunstService(async () => ({})),
    changed,
  );
  return {
    read: () => probe.readAs(({ paused, waitingLength = null }) => ({ paused, waiting: waitingLength })),
    act: (action) =>
      probe
        .actInTurn((peer, { paused }) => apply(peer, paused, action))
        .catch((cause) => {
          throw isUnsupported(cause) ? new Error('this version of dunst cannot do that', { cause }) : cause;
        }),
    close: probe.close,
  };
};
