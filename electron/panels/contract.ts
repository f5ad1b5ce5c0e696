import type { PanelName, SeriesName } from '../../blocks/block';
import type { BatteryValue } from '../../collectors/battery';
import type { BrightnessValue } from '../../collectors/brightness';
import type { CalendarWords } from '../../collectors/clock/strftime';
import type { CpuValue } from '../../collectors/cpu';
import type { DiskValue } from '../../collectors/disk';
import type { LoadValue } from '../../collectors/load';
import type { MemoryValue } from '../../collectors/memory';
import type { NetworkValue } from '../../collectors/network';
import type { PeripheralsValue } from '../../collectors/peripherals';
import type { Reading } from '../../collectors/reading';
import type { SoundValue } from '../../collectors/sound';
import type { TemperatureValue } from '../../collectors/temperature';
import type { VolumeValue } from '../../collectors/volume';
import type { WirelessValue } from '../../collectors/wireless';
import type { DiskStyle } from '../../format/disk';
import type { Points } from '../../history/points';
import type { PanelAction } from './actions';

export type ViewName = PanelName | 'dashboard';

export interface ProcessRow {
  pid: number;
  name: string;
  threads: number;
  /** Of the whole machine, as in the graph. `null` until there are two scans to compare. */
  cpuPercent: number | null;
  residentBytes: number;
}

export interface ProcessTable {
  /** The first rows of those that match. */
  rows: ProcessRow[];
  matching: number;
  total: number;
}

export interface CalendarLocale {
  /** In BCP 47. */
  tag: string;
  /** Where the locale is installed, the words of the C library, which the clock block uses too. */
  installed?: CalendarWords;
}

export interface Clock {
  now: number;
  locale: CalendarLocale;
  /** The local zone, which has no name, and then the configured ones. */
  zones: { name: string | null; abbreviation: string; offsetMinutes: number }[];
}

/** What the open panels draw. A field is there only while a panel needs it. */
export interface PanelData {
  /** What the data is for. */
  showing?: ViewName;
  cpu?: Reading<CpuValue>;
  load?: Reading<LoadValue>;
  temperature?: Reading<TemperatureValue>;
  memory?: Reading<MemoryValue>;
  /** Only the notable interfaces. */
  network?: Reading<NetworkValue>;
  wireless?: WirelessValue[];
  disk?: Reading<DiskValue>;
  diskStyle?: DiskStyle;
  battery?: Reading<BatteryValue>;
  peripherals?: Reading<PeripheralsValue>;
  volume?: Reading<VolumeValue>;
  sound?: Reading<SoundValue>;
  brightness?: Reading<BrightnessValue>;
  clock?: Clock;
  processes?: Reading<ProcessTable>;
  cpuHistory?: Points;
  memoryHistory?: Points;
  batteryHistory?: Points;
  /** Received and sent bytes per second. */
  networkHistory?: { name: string; points: Points }[];
}

/** Two channels, so that the bar's renderer is not woken for what only the dashboard shows. */
export interface PanelContract {
  name: 'popover' | 'dashboard';
  state: PanelData;
  action: PanelAction;
}

export interface SparklineContract {
  name: 'sparklines';
  /** One digit per bar that gives its height, oldest first. */
  state: Record<SeriesName, string>;
  action: never;
}
