import type { Collector } from './collector';
import { absent } from './reading';

/** The sound server's outputs and its default microphone. */
export interface SoundValue {
  outputs: { name: string; description: string; isDefault: boolean }[];
  microphone: { description: string; percent: number; muted: boolean } | null;
}

export type SoundAction =
  | { type: 'choose-output'; name: string }
  | { type: 'set-microphone'; percent: number }
  | { type: 'toggle-microphone' };

export const sound: Collector<SoundValue, Record<string, never>, SoundAction> = () => ({
  read: () => absent('not collected yet'),
});
