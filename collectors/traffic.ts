import type { Collector, Probe } from './collector';
import {
  addressingOf,
  findLink,
  mainLink,
  type Addressing,
  type Link,
  type LinkKind,
  type LinkTable,
} from './network/link';
import { LinkDetailsReader, type LinkDetails } from './network/link-details';
import { holdLinkTable } from './network/link-table';
import { parseCounters } from './network/proc-net';
import { RateMeter, type Rates } from './network/rate-meter';
import { absent, ok } from './reading';
import type { Hold } from './shared-resource';
import type { System } from '../system/system';

export interface TrafficValue extends Rates, Addressing {
  /** `null` when the counters come from files. */
  name: string | null;
  kind: LinkKind | null;
  /** Set with `details`. */
  details?: LinkDetails;
}

export interface TrafficParams {
  /** The interface that leads to the internet if unset. */
  interface?: string;
  /** For `_first_`. */
  kind?: 'ethernet' | 'wireless';
  /** Gives `details`, and a reading for an interface that is there but not connected. */
  details?: boolean;
  /** With `details`, an interface that has been removed counts as there but not connected. */
  remembers?: boolean;
  /** Files that hold byte counters, in place of an interface. */
  rxPath?: string;
  txPath?: string;
}

/** A rate needs two samples, and the next tick may be many seconds away. */
const SECOND_SAMPLE_MS = 500;
const NO_RATES: Rates = { rxBytesPerSecond: null, txBytesPerSecond: null };

/** One interface's rates. */
export const traffic: Collector<TrafficValue, TrafficParams> = (system, params, changed) => {
  let cancelSecondSample: (() => void) | undefined;
  const startMeter = (): RateMeter => {
    cancelSecondSample?.();
    cancelSecondSample = system.time.after(SECOND_SAMPLE_MS, changed);
    return new RateMeter();
  };
  const probe =
    params.rxPath === undefined && params.txPath === undefined
      ? interfaceTraffic(system, holdLinkTable(system, changed), params, startMeter)
      : fileTraffic(system, counterPaths(params), startMeter());
  return {
    read: probe.read,
    close() {
      cancelSecondSample?.();
      probe.close?.();
    },
  };
};

function interfaceTraffic(
  system: System,
  { resource: table, release }: Hold<LinkTable>,
  { interface: name, kind = 'ethernet', details, remembers }: TrafficParams,
  startMeter: () => RateMeter,
): Probe<TrafficValue> {
  let metered: { index: number; meter: RateMeter } | undefined;
  let last: Link | undefined;
  const reader = details ? new LinkDetailsReader(system, table) : undefined;
  return {
    read() {
      const link = name === undefined ? mainLink(table) : findLink(table.links(), name, kind);
      if (link && remembers) last = link;
      if (!link?.up) {
        metered = undefined;
        const removed = last && { ...last, up: false, addresses: [] };
        const idle =
          reader &&
          (link ?? table.links().find((each) => name === '_first_' && each.kind === kind) ?? removed);
        if (idle) return ok({ ...identityOf(table, idle), ...NO_RATES, details: reader.read(idle) });
        return absent(name === undefined ? 'no interface is connected' : `${name} is not connected`);
      }
      if (metered?.index !== link.index) metered = { index: link.index, meter: startMeter() };
      const counters = parseCounters(system.files.readNow('/proc/net/dev') ?? '').get(link.name);
      const rates = metered.meter.sample(counters, system.time.monotonic());
      return ok({ ...identityOf(table, link), ...rates, ...(reader && { details: reader.read(link) }) });
    },
    close() {
      reader?.close();
      release();
    },
  };
}

function identityOf(table: LinkTable, link: Link): Pick<TrafficValue, 'name' | 'kind'> & Addressing {
  return { name: link.name, kind: link.kind, ...addressingOf(table, link) };
}

/** Given one of an interface's two counters, the other is beside it. */
function counterPaths({ rxPath, txPath }: TrafficParams): string[] {
  if (rxPath !== undefined && txPath !== undefined) return [rxPath, txPath];
  if (rxPath?.endsWith('rx_bytes')) return [rxPath, rxPath.replace(/rx_bytes$/, 'tx_bytes')];
  if (txPath?.endsWith('tx_bytes')) return [txPath.replace(/tx_bytes$/, 'rx_bytes'), txPath];
  throw new Error('path_to_rx and path_to_tx must be set together');
}

function fileTraffic({ files, time }: System, paths: string[], meter: RateMeter): Probe<TrafficValue> {
  const readCounter = async (path: string): Promise<number | null> => {
    const text = await (path.startsWith('/sys/class/net/') ? files.readSoon(path) : files.read(path));
    if (text !== null && !/^\s*\d{1,20}\s*$/.test(text))
      throw new Error(`${path} does not hold a count of bytes`);
    return text === null ? null : Number(text);
  };

  return {
    async read() {
      const [rxBytes = null, txBytes = null] = await Promise.all(paths.map(readCounter));
      const counters = rxBytes === null || txBytes === null ? undefined : { rxBytes, txBytes };
      const rates = meter.sample(counters, time.monotonic());
      return counters
        ? ok({ name: null, kind: null, address: null, prefixLength: null, gateway: null, ...rates })
        : absent(`no ${paths[rxBytes === null ? 0 : 1]}`);
    },
  };
}
