import type { Collector } from './collector';
import { addressingOf, findLink, type Addressing } from './network/link';
import { holdLinkTable } from './network/link-table';
import { absent, ok } from './reading';

export interface EthernetValue extends Addressing {
  name: string;
  up: boolean;
  speedMbps: number | null;
}

/** One interface of any kind by name, or the `_first_` wired card. */
export const ethernet: Collector<EthernetValue, { interface: string }> = (system, params, changed) => {
  const { resource: table, release } = holdLinkTable(system, changed);
  return {
    read() {
      const link = findLink(table.links(), params.interface, 'ethernet');
      if (!link) return absent(`no wired interface ${params.interface}`);
      const { name, up } = link;
      return ok({
        name,
        up,
        ...addressingOf(table, link),
        speedMbps: up ? table.speedMbps(link) : null,
      });
    },
    close: release,
  };
};
