import type { Reading } from '../reading';

export interface VolumeValue {
  /** A whole number. A sound server can amplify past 100. */
  percent: number;
  muted: boolean;
  deviceName: string | null;
}

export interface LevelChange {
  type: 'set' | 'step';
  percent: number;
  /** No channel is raised past it; 100 if unset. */
  limitPercent?: number;
}

export type VolumeAction = LevelChange | { type: 'toggle-mute' };

/** One volume control, of a sound server or a card. */
export interface Mixer {
  read(): Promise<Reading<VolumeValue>>;
  act(action: VolumeAction): Promise<void>;
  close(): void;
}

/** The ways to give several channels one figure. */
export const FIGURES = {
  mean: (channels: number[]): number =>
    channels.reduce((sum, each) => sum + each, 0) / (channels.length || 1),
  loudest: (channels: number[]): number => Math.max(0, ...channels),
  first: (channels: number[]): number => channels[0] ?? 0,
};

export type Figure = keyof typeof FIGURES;

/** By control. Silence and coarse steps lose the balance, so it is kept for as long as nobody else moves the channels. */
const lastChanges = new Map<string, { balance: number[]; percents: number[] }>();

/** The channels' percentages after a change of their figure. `nearest` gives a level that the control can take. */
export function changedChannels(
  control: string,
  percents: number[],
  figure: Figure,
  { type, percent, limitPercent = 100 }: LevelChange,
  nearest = (wanted: number): number => wanted,
): number[] {
  if (!Number.isFinite(percent)) throw new Error(`${percent} is not a volume`);
  const loudest = FIGURES.loudest(percents);
  const last = lastChanges.get(control);
  const isAsLeft =
    last?.percents.length === percents.length &&
    last.percents.every((left, at) => Math.abs(left - (percents[at] ?? 0)) < 0.01);
  const balance = isAsLeft ? last.balance : percents.map((each) => (loudest === 0 ? 1 : each / loudest));
  const measure = FIGURES[FIGURES[figure](balance) > 0 ? figure : 'loudest'];
  const wanted = type === 'set' ? percent : Math.round(measure(percents)) + percent;
  // A volume that was set past the limit elsewhere must not drop on a step up.
  const top = Math.min(Math.max(wanted, 0) / measure(balance), Math.max(limitPercent, loudest));
  const changed = balance.map((share) => nearest(share * top));
  lastChanges.set(control, { balance, percents: changed });
  return changed;
}
