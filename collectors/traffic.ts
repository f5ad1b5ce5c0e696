import type { Collector, Probe } from './collector';
import { findLink, mainLink } from './network/link';
import { holdLinkTable } from './network/link-table';
import { parseCounters } from './network/proc-net';
import { RateMeter, type Rates } from './network/rate-meter';
import { absent, ok } from './reading';
import type { System } from './system/system';

export interface TrafficValue extends Rates {
  /** `null` when the counters come from files. */
  name: string | null;
  address: string | null;
}

export interface TrafficParams {
  /** The interface that leads to the internet if unset. */
  interface?: string;
  /** Files that hold byte counters, in place of an interface. */
  rxPath?: string;
  txPath?: string;
}

/** One interface's rates. */
export const traffic: Collector<TrafficValue, TrafficParams> = (system, params, changed) =>
  params.rxPath === undefined && params.txPath === undefined
    ? interfaceTraffic(system, params.interface, changed)
    : fileTraffic(system, params);

function interfaceTraffic(
  system: System,
  name: string | undefined,
  changed: () => void,
): Probe<TrafficValue> {
  const { resource: table, release } = holdLinkTable(system, changed);
  let metered: { index: number; meter: RateMeter } | undefined;
  return {
    read() {
      const link = name === undefined ? mainLink(table) : findLink(table.links(), name, 'ethernet');
      if (!link?.up) {
        metered = undefined;
        return absent(name === undefined ? 'no interface is connected' : `${name} is not connected`);
      }
      if (metered?.index !== link.index) metered = { index: link.index, meter: new RateMeter() };
      const counters = parseCounters(system.files.readNow('/proc/net/dev') ?? '').get(link.name);
      const rates = metered.meter.sample(counters, system.time.monotonic());
      return ok({ name: link.name, address: link.addresses[0]?.address ?? null, ...rates });
    },
    close: release,
  };
}

function fileTraffic({ files, time }: System, { rxPath, txPath }: TrafficParams): Probe<TrafficValue> {
  const meter = new RateMeter();
  // Given one of an interface's two counters, the other is beside it.
  const paths = [
    rxPath ?? txPath?.replace(/tx_bytes$/, 'rx_bytes'),
    txPath ?? rxPath?.replace(/rx_bytes$/, 'tx_bytes'),
  ];
  if (paths[0] === paths[1] && (rxPath === undefined || txPath === undefined)) {
    throw new Error('path_to_rx and path_to_tx must be set together');
  }

  const readCounter = async (path = ''): Promise<number | null> => {
    const text = path.startsWith('/sys/class/net/') ? files.readNow(path) : await files.read(path);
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
        ? ok({ name: null, address: null, ...rates })
        : absent(`no ${paths[rxBytes === null ? 0 : 1]}`);
    },
  };
}
