import type { Collector } from './collector';
import { absent } from './reading';

export interface BrightnessValue {
  percent: number;
}

export type BrightnessAction = { type: 'set'; percent: number } | { type: 'step'; percent: number };

export const brightness: Collector<BrightnessValue, { device?: string }, BrightnessAction> = () => ({
  read: () => absent('not collected yet'),
});
