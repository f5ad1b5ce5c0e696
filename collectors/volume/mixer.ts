import type { Reading } from '../reading';

export interface VolumeValue {
  /** A whole number. A sound server can amplify past 100. */
  percent: number;
  muted: boolean;
  deviceName: string | null;
}

export type VolumeAction =
  | { type: 'set'; percent: number }
  /** A step up stops at `limitPercent`, or 100. */
  | { type: 'step'; percent: number; limitPercent?: number }
  | { type: 'toggle-mute' };

/** One volume control, of a sound server or a card. */
export interface Mixer {
  read(): Promise<Reading<VolumeValue>>;
  act(action: VolumeAction): Promise<void>;
  close(): void;
}

/** Where desktop mixers end their sliders. */
export const MAX_PERCENT = 150;

export function targetPercent(
  percent: number,
  action: Exclude<VolumeAction, { type: 'toggle-mute' }>,
): number {
  if (!Number.isFinite(action.percent)) throw new Error(`${action.percent} is not a volume`);
  if (action.type === 'set') return Math.min(Math.max(action.percent, 0), MAX_PERCENT);
  // A volume that was set past the limit elsewhere must not drop on a step up.
  return Math.min(Math.max(percent + action.percent, 0), Math.max(action.limitPercent ?? 100, percent));
}
