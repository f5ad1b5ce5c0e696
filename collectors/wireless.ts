import type { Collector } from './collector';
import { addressingOf, findLink, type Addressing } from './network/link';
import { holdLinkTable } from './network/link-table';
import { openRadios, SILENT, type Radio } from './network/radio';
import { absent, ok } from './reading';

export interface WirelessValue extends Radio, Addressing {
  name: string;
  up: boolean;
}

export interface WirelessParams {
  interface: string;
  /** `false` spares the channel survey, for which some drivers wake their firmware. */
  noise?: boolean;
}

/** One Wi-Fi interface by name, or the `_first_`. */
export const wireless: Collector<WirelessValue, WirelessParams> = (system, params, changed) => {
  const { resource: table, release } = holdLinkTable(system, changed);
  const radios = openRadios(system, params.noise !== false);

  return {
    read() {
      const link = findLink(table.links(), params.interface, 'wireless');
      if (!link) return absent(`no wireless interface ${params.interface}`);
      const { name, up } = link;
      const isTree = system.sysroot !== undefined;
      const radio = up && !isTree ? radios.read(link) : SILENT;
      if (!radio || (isTree && link.kind !== 'wireless')) return absent(`${name} is not wireless`);
      return ok({ name, up, ...addressingOf(table, link), ...radio });
    },
    close() {
      radios.close();
      release();
    },
  };
};
