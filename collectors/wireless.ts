import type { Collector } from './collector';
import { findLink } from './network/link';
import { holdLinkTable } from './network/link-table';
import { Nl80211 } from './network/nl80211';
import { absent, ok } from './reading';

interface Radio {
  ssid: string | null;
  qualityPercent: number | null;
  signalDbm: number | null;
  noiseDbm: number | null;
  bitsPerSecond: number | null;
  frequencyMhz: number | null;
}

export interface WirelessValue extends Radio {
  name: string;
  up: boolean;
  /** The first IPv4 address, or else the first IPv6 address. */
  address: string | null;
}

export interface WirelessParams {
  interface: string;
  /** `false` spares the channel survey, for which some drivers wake their firmware. */
  noise?: boolean;
}

const SILENT: Radio = {
  ssid: null,
  qualityPercent: null,
  signalDbm: null,
  noiseDbm: null,
  bitsPerSecond: null,
  frequencyMhz: null,
};

/** i3status's scale: 30% at -90 dBm and below, 100% at -20 dBm and above. */
export function qualityPercent(signalDbm: number): number {
  return Math.min(Math.max(signalDbm + 120, 30), 100);
}

/** One Wi-Fi interface by name, or the `_first_`. */
export const wireless: Collector<WirelessValue, WirelessParams> = (system, params, changed) => {
  const { resource: table, release } = holdLinkTable(system, changed);
  const nl80211 = new Nl80211(system);

  const readRadio = (index: number): Radio | undefined => {
    const tuning = nl80211.tuning(index);
    if (!tuning) return undefined;
    const station = nl80211.station(index);
    const isComplete = tuning.ssid !== null && tuning.frequencyMhz !== null && station?.signalDbm;
    const bss = isComplete ? undefined : nl80211.joinedBss(index);
    const signalDbm = station?.signalDbm ?? bss?.signalDbm ?? null;
    const frequencyMhz = tuning.frequencyMhz ?? bss?.frequencyMhz ?? null;
    const wantsNoise = params.noise !== false && frequencyMhz !== null;
    return {
      ssid: tuning.ssid ?? bss?.ssid ?? null,
      qualityPercent: signalDbm === null ? (bss?.signalPercent ?? null) : qualityPercent(signalDbm),
      signalDbm,
      noiseDbm: wantsNoise ? (nl80211.noiseDbm(index, frequencyMhz) ?? null) : null,
      bitsPerSecond: station?.bitsPerSecond ?? null,
      frequencyMhz,
    };
  };

  return {
    read() {
      const link = findLink(table.links(), params.interface, 'wireless');
      if (!link) return absent(`no wireless interface ${params.interface}`);
      const { index, name, up, addresses } = link;
      const isTree = system.sysroot !== undefined;
      const radio = up && !isTree ? readRadio(index) : SILENT;
      if (!radio || (isTree && link.kind !== 'wireless')) return absent(`${name} is not wireless`);
      return ok({ name, up, address: addresses[0]?.address ?? null, ...radio });
    },
    close() {
      nl80211.close();
      release();
    },
  };
};
