import type { System } from '../../system/system';
import type { Link } from './link';
import { Nl80211 } from './nl80211';

export interface Radio {
  ssid: string | null;
  qualityPercent: number | null;
  signalDbm: number | null;
  noiseDbm: number | null;
  bitsPerSecond: number | null;
  frequencyMhz: number | null;
}

export interface Radios {
  /** `undefined` if the link is not wireless. */
  read(link: Link): Radio | undefined;
  close(): void;
}

export const SILENT: Radio = {
  ssid: null,
  qualityPercent: null,
  signalDbm: null,
  noiseDbm: null,
  bitsPerSecond: null,
  frequencyMhz: null,
};

/** A driver that asks its firmware holds up the bar meanwhile. A slow one gets about this share of the time. */
const MAX_BUSY_SHARE = 0.01;
const SLOW_READ_MS = 10;
const LONGEST_REST_MS = 30_000;

/** i3status's scale: 30% at -90 dBm and below, 100% at -20 dBm and above. */
export function qualityPercent(signalDbm: number): number {
  return Math.min(Math.max(signalDbm + 120, 30), 100);
}

export function openRadios(system: System, withNoise: boolean): Radios {
  const nl80211 = new Nl80211(system);

  const readRadio = (index: number): Radio | undefined => {
    const tuning = nl80211.tuning(index);
    if (!tuning) return undefined;
    const station = nl80211.station(index);
    const isComplete = tuning.ssid !== null && tuning.frequencyMhz !== null && station?.signalDbm;
    const bss = isComplete ? undefined : nl80211.joinedBss(index);
    const signalDbm = station?.signalDbm ?? bss?.signalDbm ?? null;
    const frequencyMhz = tuning.frequencyMhz ?? bss?.frequencyMhz ?? null;
    const wantsNoise = withNoise && frequencyMhz !== null;
    return {
      ssid: tuning.ssid ?? bss?.ssid ?? null,
      qualityPercent: signalDbm === null ? (bss?.signalPercent ?? null) : qualityPercent(signalDbm),
      signalDbm,
      noiseDbm: wantsNoise ? (nl80211.noiseDbm(index, frequencyMhz) ?? null) : null,
      bitsPerSecond: station?.bitsPerSecond ?? null,
      frequencyMhz,
    };
  };

  let slow: { link: Link; radio: Radio | undefined; restUntilMs: number } | undefined;
  const readRadioSparingly = (link: Link): Radio | undefined => {
    const startMs = system.time.monotonic();
    // Any event makes a new `Link`, so a change of network is never held back.
    if (slow?.link === link && startMs < slow.restUntilMs) return slow.radio;
    const radio = readRadio(link.index);
    const tookMs = system.time.monotonic() - startMs;
    const restUntilMs = startMs + Math.min(tookMs / MAX_BUSY_SHARE, LONGEST_REST_MS);
    slow = tookMs > SLOW_READ_MS ? { link, radio, restUntilMs } : undefined;
    return radio;
  };

  return { read: readRadioSparingly, close: () => nl80211.close() };
}
