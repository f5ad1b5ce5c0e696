import type { Collector } from './collector';
import { absent } from './reading';

export interface TemperatureValue {
  celsius: number;
}

export const temperature: Collector<TemperatureValue, { path?: string }> = () => ({
  read: () => absent('not collected yet'),
});
