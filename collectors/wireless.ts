import type { Collector } from './collector';
import { absent } from './reading';

export interface WirelessValue {
  name: string;
  ssid: string | null;
  qualityPercent: number | null;
  signalDbm: number | null;
  noiseDbm: number | null;
  bitsPerSecond: number | null;
  frequencyMhz: number | null;
}

export const wireless: Collector<WirelessValue, { interface: string }> = () => ({
  read: () => absent('not collected yet'),
});
