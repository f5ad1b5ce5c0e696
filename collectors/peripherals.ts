import type { Collector } from './collector';
import { absent } from './reading';

/** Devices with a battery of their own, such as mice. */
export interface PeripheralsValue {
  devices: { name: string; percent: number | null; level: string | null; charging: boolean }[];
}

export const peripherals: Collector<PeripheralsValue> = () => ({ read: () => absent('not collected yet') });
