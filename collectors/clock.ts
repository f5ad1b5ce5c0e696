import type { Collector } from './collector';
import { absent } from './reading';

export interface ClockParams {
  /** `strftime` formats. */
  formats: string[];
  timezone?: string;
  locale?: string;
}

export interface ClockValue {
  /** The time in each of the formats. */
  texts: string[];
}

export const clock: Collector<ClockValue, ClockParams> = () => ({ read: () => absent('not collected yet') });
