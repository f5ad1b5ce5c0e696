import { uptime } from 'node:os';
import * as v from 'valibot';
import { isUnsupported, type Peer } from '../bus/peer';
import { serviceProbe } from '../bus/service-probe';
import type { Collector } from '../collector';
import { DUNST, dunstService } from './dunst';
import { plainBody, shortened } from './text';

const MAX_SHOWN = 20;

export interface PastNotification {
  id: number;
  program: string;
  summary: string;
  body: string;
  /** When it arrived, in milliseconds since the epoch. */
  time: number | null;
}

export interface NotificationHistoryValue {
  /** The last closed comes first. A dunst that cannot list them gives `null`. */
  recent: PastNotification[] | null;
  canClear: boolean;
}

const text = v.fallback(v.string(), '');
const entrySchema = v.object({
  id: v.number(),
  appname: text,
  summary: text,
  body: text,
  /** Microseconds since the machine started, sleep included. */
  timestamp: v.fallback(v.nullable(v.bigint()), null),
});

async function readHistory(peer: Peer, bootTime: number): Promise<NotificationHistoryValue> {
  const [list, description] = await Promise.all([
    peer
      .call(DUNST, 'NotificationListHistory')
      .catch((error) => (isUnsupported(error) ? null : Promise.reject(error))),
    peer.call({ ...DUNST, interface: 'org.freedesktop.DBus.Introspectable' }, 'Introspect'),
  ]);
  const recent = peer
    .check(v.nullable(v.array(entrySchema)), list)
    ?.slice(0, MAX_SHOWN)
    .map(({ id, appname, summary, body, timestamp }) => ({
      id,
      program: shortened(appname),
      summary: shortened(summary),
      body: plainBody(body),
      time: timestamp === null ? null : Math.round(bootTime + Number(timestamp) / 1000),
    }));
  return { recent: recent ?? null, canClear: String(description).includes('"NotificationClearHistory"') };
}

/** Apart from `notifications`, so that their texts are fetched only for an open popover and are in no snapshot. */
export const notificationHistory: Collector<NotificationHistoryValue> = (system, _, changed) => {
  const bootTime = system.time.now() - 1000 * uptime();
  const probe = serviceProbe(
    system,
    dunstService((peer) => readHistory(peer, bootTime)),
    changed,
  );
  return { read: () => probe.readAs(({ recent, canClear }) => ({ recent, canClear })), close: probe.close };
};
