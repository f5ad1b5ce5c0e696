import type { Collector, Probe } from './collector';
import { findLink, mainLink, type LinkKind, type LinkTable } from './network/link';
import { holdLinkTable } from './network/link-table';
import { parseCounters } from './network/proc-net';
import { RateMeter, type Rates } from './network/rate-meter';
import { absent, ok } from './reading';
import type { Hold } from './shared-resource';
import type { System } from '../system/system';

export interface TrafficValue extends Rates {
  /** `null` when the counters come from files. */
  name: string | null;
  kind: LinkKind | null;
  address: string | null;
}

export interface TrafficParams {
  /** The interface that leads to the internet if unset. */
  interface?: string;
  /** Files that hold byte counters, in place of an interface. */
  rxPath?: string;
  txPath?: string;
}

/** A rate needs two samples, and the next tick may be many seconds away. */
const SECOND_SAMPLE_MS = 500;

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
      ? interfaceTraffic(system, holdLinkTable(system, changed), params.interface, startMeter)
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
  name: string | undefined,
  startMeter: () => RateMeter,
): Probe<TrafficValue> {
  let metered: { index: number; meter: RateMeter } | undefined;
  return {
    read() {
      const link = name === undefined ? mainLink(table) : findLink(table.links(), name, 'ethernet');
      if (!link?.up) {
        metered = undefined;
        return absent(name === undefined ? 'no interface is connected' : `${name} is not connected`);
      }
      if (metered?.index !== link.index) metered = { index: link.index, meter: startMeter() };
      const counters = parseCounters(system.files.readNow('/proc/net/dev') ?? '').get(link.name);
      const rates = metered.meter.sample(counters, system.time.monotonic());
      return ok({ name: link.name, kind: link.kind, address: link.addresses[0]?.address ?? null, ...rates });
    },
    close: release,
  };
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
        ? ok({ name: null, kind: null, address: null, ...rates })
        : absent(`no ${paths[rxBytes === null ? 0 : 1]}`);
    },
  };
}
