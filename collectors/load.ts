import type { Collector } from './collector';
import { absent } from './reading';

export interface LoadValue {
  oneMinute: number;
  fiveMinutes: number;
  fifteenMinutes: number;
}

export const load: Collector<LoadValue> = () => ({ read: () => absent('not collected yet') });
