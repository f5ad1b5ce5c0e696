import type { Collector } from './collector';
import { absent } from './reading';

export type BatteryState = 'charging' | 'discharging' | 'full' | 'idle' | 'unknown';

export interface Charge {
  /** Against the last full charge. */
  percent: number | null;
  state: BatteryState;
  /** To empty or to full. */
  secondsLeft: number | null;
  watts: number | null;
  /** The last full charge against the design capacity. */
  healthPercent: number | null;
}

/** The system's batteries, summed, and each of them. */
export interface BatteryValue extends Charge {
  batteries: (Charge & { name: string; cycles: number | null })[];
}

export interface BatteryParams {
  path?: string;
}

export const battery: Collector<BatteryValue, BatteryParams> = () => ({
  read: () => absent('not collected yet'),
});
