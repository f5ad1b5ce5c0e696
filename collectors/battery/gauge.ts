import { parseAttribute } from '../system/devices';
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

export function stateOf(properties: Properties): BatteryState {
  return STATES.get(properties['status']?.toLowerCase()) ?? 'unknown';
}

function times(a: number | null, b: number | null): number | null {
  return a === null || b === null ? null : a * b;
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
  const percent = capacity === null ? null : Math.min(100, capacity);
  const design = times(positive(`${kind}_full_design`), scale);
  let full = times(positive(`${kind}_full`), scale);
  let now = times(live(kind), scale);
  if (!now && percent) now = times(full ?? design, percent / 100);
  full ??= now && percent ? (now * 100) / percent : null;

  return {
    state,
    unit,
    now,
    full,
    design,
    rate: kind === 'charge' ? chargeRate : microwatts,
    watts: microwatts === null ? null : microwatts / 1e6,
    percent,
    secondsLeft: live(state === 'charging' ? 'time_to_full' : 'time_to_empty') || null,
  };
}
