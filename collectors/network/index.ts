import type { Collector } from '../collector';
import { absent, ok } from '../reading';
import { routedLink, type Link } from './link';
import { holdLinkTable } from './link-table';
import { parseCounters } from './proc-net';
import { RateMeter, type Rates } from './rate-meter';

export interface NetworkInterface extends Omit<Link, 'index' | 'tunnel'>, Rates {}

export interface NetworkValue {
  interfaces: NetworkInterface[];
  /** The interface that carries the default route. */
  primary: string | null;
}

/** Every interface, with its addresses and rates. */
export const network: Collector<NetworkValue> = (system, _params, changed) => {
  const { resource: table, release } = holdLinkTable(system, changed);
  let meters = new Map<number, { meter: RateMeter; up: boolean }>();
  return {
    read() {
      const text = system.files.readNow('/proc/net/dev');
      if (text === null) return absent('no /proc/net/dev');
      const atMs = system.time.monotonic();
      const counters = parseCounters(text);
      const previous = meters;
      meters = new Map();
      const interfaces = table.links().map(({ index, name, kind, up, addresses }) => {
        const before = previous.get(index);
        // Some drivers count zero while they are down, and go on from their old totals afterwards.
        const meter = before && (before.up || !up) ? before.meter : new RateMeter();
        meters.set(index, { meter, up });
        return { name, kind, up, addresses, ...meter.sample(counters.get(name), atMs) };
      });
      return ok({ interfaces, primary: routedLink(table)?.name ?? null });
    },
    close: release,
  };
};
