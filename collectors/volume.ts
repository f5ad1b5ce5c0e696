import type { Collector } from './collector';
import { absent } from './reading';

export interface VolumeValue {
  percent: number;
  muted: boolean;
  deviceName: string | null;
}

export type VolumeAction =
  { type: 'set'; percent: number } | { type: 'step'; percent: number } | { type: 'toggle-mute' };

export const volume: Collector<VolumeValue, { device?: string }, VolumeAction> = () => ({
  read: () => absent('not collected yet'),
});
