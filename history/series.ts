import type { Sample } from './sample';

/** The columns of each kind of series. They are part of the file's format: a kind's columns never change. */
export const COLUMNS = {
  cpu: ['percent'],
  memory: ['usedBytes'],
  network: ['rxBytesPerSecond', 'txBytesPerSecond'],
  disk: ['readBytesPerSecond', 'writeBytesPerSecond'],
  temperature: ['celsius'],
  gpu: ['percent'],
  battery: ['percent'],
  battery_power: ['dischargingWatts', 'chargingWatts'],
} as const;

export type SeriesKind = keyof typeof COLUMNS;

export interface Series {
  /** Its kind, and after a slash which one it is if there can be several: `network/wlan0`. */
  name: string;
  columns: readonly string[];
  /** Oldest first. */
  samples: Sample[];
}

/** `undefined` for a series that this release does not record. */
export function columnsOf(name: string): readonly string[] | undefined {
  const kind = name.startsWith('network/') ? 'network' : name;
  return name !== 'network' && Object.hasOwn(COLUMNS, kind) ? COLUMNS[kind as SeriesKind] : undefined;
}

export function lastTimeOf({ samples }: Series): number {
  return samples.at(-1)?.time ?? 0;
}
