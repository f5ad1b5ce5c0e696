import type { Collector } from './collector';
import { findLink } from './network/link';
import { holdLinkTable } from './network/link-table';
import { absent, ok } from './reading';

export interface EthernetValue {
  name: string;
  up: boolean;
  /** The first IPv4 address, or else the first IPv6 address. */
  address: string | null;
  speedMbps: number | null;
}

/** One interface of any kind by name, or the `_first_` wired card. */
export const ethernet: Collector<EthernetValue, { interface: string }> = (system, params, changed) => {
  const { resource: table, release } = holdLinkTable(system, changed);
  return {
    read() {
      const link = findLink(table.links(), params.interface, 'ethernet');
      if (!link) return absent(`no wired interface ${params.interface}`);
      const { name, up, addresses } = link;
      return ok({
        name,
        up,
        address: addresses[0]?.address ?? null,
        speedMbps: up ? table.speedMbps(link) : null,
      });
    },
    close: release,
  };
};
