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
  pressure: ['cpuPercent', 'memoryPercent', 'ioPercent'],
  space: ['usedBytes'],
  fan: ['rpm'],
  sensor: ['celsius'],
} as const;

/** The kinds of which there is a series for each interface, filesystem or sensor, and how many are kept of each. */
export const MAX_SERIES = { network: 16, space: 12, fan: 8, sensor: 16 };

export type ManyKind = keyof typeof MAX_SERIES;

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
  const kind = kindOf(name);
  const isKnown = Object.hasOwn(COLUMNS, kind) && Object.hasOwn(MAX_SERIES, kind) === (kind !== name);
  return isKnown ? COLUMNS[kind as SeriesKind] : undefined;
}

export function kindOf(name: string): string {
  return name.split('/', 1)[0] ?? name;
}

/** Whether what programs use of it adds up over time, as memory does not. */
export function addsUp(name: string): boolean {
  return ['cpu', 'disk', 'network'].includes(kindOf(name));
}

export function lastTimeOf({ samples }: Series): number {
  return samples.at(-1)?.time ?? 0;
}
