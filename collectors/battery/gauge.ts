import { parseAttribute } from '../../system/devices';
import type { Properties } from './supply';

export type BatteryState = 'charging' | 'discharging' | 'full' | 'idle' | 'unknown';

/** What one battery, or several together, report. Whatever is not known is `null`. */
export interface Gauge {
  state: BatteryState;
  /** Of `now`, `full` and `design`. Charge stays in µAh only where the driver gives no voltage. */
  unit: 'µWh' | 'µAh';
  now: number | null;
  full: number | null;
  design: number | null;
  /** Whether the driver gave both `full` and `design`, so that their ratio is the battery's health. */
  isWearKnown: boolean;
  /** How fast `now` moves, in `unit` per hour; never negative. */
  rate: number | null;
  watts: number | null;
  /** The driver's own figures. */
  percent: number | null;
  secondsLeft: number | null;
}

const STATES = new Map<string | undefined, BatteryState>([
  ['charging', 'charging'],
  ['discharging', 'discharging'],
  ['full', 'full'],
  ['not charging', 'idle'],
]);

/** A percentage may overshoot 100 a little, but a byte of all ones is a gauge's mark for "unknown". */
const UNKNOWN_CAPACITY = 0xff;

function stateOf(properties: Properties): BatteryState {
  return STATES.get(properties['status']?.toLowerCase()) ?? 'unknown';
}

function times(a: number | null, b: number | null): number | null {
  return a === null || b === null ? null : a * b;
}

/** What lies above the level at which the battery counts as empty, which need not be zero. */
function above(level: number | null, empty: number): number | null {
  return level === null ? null : Math.max(0, level - empty);
}

/** The kernel gives µWh, µAh, µW, µA, µV and seconds. */
export function readGauge(properties: Properties): Gauge {
  /** The first that is above zero, else zero if one is. Drivers use negative values for "unknown". */
  const amount = (names: string[], isSigned = false): number | null => {
    const values = names.map((name) => parseAttribute(properties[name]) ?? NaN);
    const sizes = isSigned ? values.map(Math.abs) : values;
    return sizes.find((size) => size > 0) ?? (sizes.includes(0) ? 0 : null);
  };
  const live = (name: string, isSigned = false): number | null =>
    amount([`${name}_now`, `${name}_avg`], isSigned);
  const positive = (...names: string[]): number | null => amount(names) || null;

  const state = stateOf(properties);
  const liveMicrovolts = live('voltage') || null;
  // The design voltage keeps a battery's weight in a sum steady while its live voltage sags.
  const microvolts = positive('voltage_min_design') ?? liveMicrovolts ?? positive('voltage_max_design');
  const volts = microvolts && microvolts / 1e6;
  const microamps = live('current', true);
  const power = live('power', true);
  const microwatts = power || (times(microamps, liveMicrovolts ? liveMicrovolts / 1e6 : volts) ?? power);

  const detail = (kind: string): number =>
    (live(kind) === null ? 0 : 1) +
    (live(kind) ? 2 : 0) +
    (positive(`${kind}_full`, `${kind}_full_design`) ? 2 : 0);
  const kind = detail('charge') > detail('energy') ? 'charge' : 'energy';
  const scale = kind === 'charge' ? (volts ?? 1) : 1;
  const unit = kind === 'charge' && !volts ? 'µAh' : 'µWh';
  const chargeRate = times(microamps, scale) || (unit === 'µWh' ? microwatts : microamps);

  const capacity = amount(['capacity']);
  const percent = capacity === null || capacity >= UNKNOWN_CAPACITY ? null : Math.min(100, capacity);
  const top = positive(`${kind}_full`, `${kind}_full_design`) ?? 0;
  const emptyLevel = (...names: string[]): number =>
    names.map((name) => amount([name])).find((level) => level !== null && level < top) ?? 0;
  const empty = emptyLevel(`${kind}_empty`, `${kind}_empty_design`);
  const designEmpty = emptyLevel(`${kind}_empty_design`, `${kind}_empty`);
  const design = times(above(positive(`${kind}_full_design`), designEmpty) || null, scale);
  let full = times(above(positive(`${kind}_full`), empty), scale);
  let now = times(above(live(kind), empty), scale);
  const isWearKnown = full !== null && design !== null;
  if (!live(kind) && percent) now = times(full ?? design, percent / 100);
  full ??= now && percent ? (now * 100) / percent : null;

  return {
    state,
    unit,
    now,
    full,
    design,
    isWearKnown,
    rate: kind === 'charge' ? chargeRate : microwatts,
    watts: microwatts === null ? null : microwatts / 1e6,
    percent,
    secondsLeft: live(state === 'charging' ? 'time_to_full' : 'time_to_empty') || null,
  };
}
