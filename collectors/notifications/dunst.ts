import * as v from 'valibot';
import { PROPERTIES } from '../../system/dbus/bus';
import type { Service } from '../bus/follow-service';
import { isUnsupported, type Peer } from '../bus/peer';
import { propertyChanges } from '../bus/signals';

const NAME = 'org.freedesktop.Notifications';
export const DUNST = { path: '/org/freedesktop/Notifications', interface: 'org.dunstproject.cmd0' };
const QUEUE_POLL_MS = 2000;

const stateSchema = v.object({
  paused: v.boolean(),
  waitingLength: v.optional(v.pipe(v.number(), v.integer(), v.minValue(0))),
  pauseLevel: v.optional(v.unknown()),
});

export type DunstState = v.InferOutput<typeof stateSchema>;

async function readState(peer: Peer): Promise<DunstState | undefined> {
  try {
    const all = await peer.call({ ...DUNST, interface: PROPERTIES }, 'GetAll', 's', DUNST.interface);
    return Object.keys(Object(all)).length === 0 ? undefined : peer.check(stateSchema, all);
  } catch (error) {
    if (isUnsupported(error)) return undefined;
    throw error;
  }
}

/** dunst's state, and whatever `readMore` adds to it at each change. */
export function dunstService<More>(readMore: (peer: Peer) => Promise<More>): Service<DunstState & More> {
  return {
    bus: 'session',
    name: NAME,
    lack: 'the notification daemon is not dunst',
    signals: [propertyChanges(DUNST)],
    // Every dunst that has pause levels announces its counts. For an older one, the only signs of a change are
    // the messages between it and the programs that notify.
    moreSignals: ({ pauseLevel }) =>
      pauseLevel === undefined
        ? [
            { overhear: 'method_call', interface: NAME, member: 'Notify' },
            { overhear: 'signal', interface: NAME, member: 'NotificationClosed' },
          ]
        : [],
    // Nothing is sent when a notification closes whose program has ended, though the next in line then stops waiting.
    readAgainAfterMs: ({ pauseLevel, paused, waitingLength }) =>
      pauseLevel === undefined && !paused && waitingLength ? QUEUE_POLL_MS : undefined,
    async read(peer) {
      const state = await readState(peer);
      return state && { ...state, ...(await readMore(peer)) };
    },
  };
}
