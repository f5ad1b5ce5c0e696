import type { BatteryState, Gauge } from './gauge';

export interface Charge {
  /** Against the last full charge. */
  percent: number | null;
  state: BatteryState;
  /** To empty or to full. */
  secondsLeft: number | null;
  watts: number | null;
  /** The last full charge against the design capacity. */
  healthPercent: number | null;
  /** `percent` and `secondsLeft` again, with the design capacity counted as full. */
  designPercent: number | null;
  designSecondsLeft: number | null;
}

/** A longer time comes from a rate that is next to nothing, or from a driver's mark for "unknown". */
const MAX_SECONDS_LEFT = 100 * 3600;
/** A driver averages the load, so its time may differ from the present rate's by up to this factor. */
const MAX_DISAGREEMENT = 10;
/** The last of a charge is slow, so a driver may rightly promise this long for next to nothing. */
const TAPER_SECONDS = 3600;

/** Drops the noise of binary fractions, so that 75 is not 74.99999999999999. */
function tidy(value: number | null): number | null {
  return value === null ? null : Math.round(value * 1e6) / 1e6;
}

function percentOf(part: number | null, whole: number | null): number | null {
  return part === null || !whole ? null : tidy(Math.min(100, (100 * part) / whole));
}

export function isMoving({ state }: Gauge): boolean {
  return state === 'charging' || state === 'discharging';
}

function secondsAtRate({ state, now, rate }: Gauge, full: number | null): number | null {
  const toFull = full === null || now === null ? null : Math.max(0, full - now);
  const toGo = state === 'charging' ? toFull : now;
  return toGo === null || !rate ? null : tidy((3600 * toGo) / rate);
}

/** The driver's own time, unless level and rate contradict it many times over: some gauges count in minutes. */
function credibleSeconds(gauge: Gauge): number | null {
  const told = gauge.secondsLeft;
  const computed = secondsAtRate(gauge, gauge.full ?? gauge.design);
  if (told === null || computed === null || computed >= MAX_SECONDS_LEFT) return told;
  const isFarOff =
    computed > told * MAX_DISAGREEMENT || told > Math.max(computed * MAX_DISAGREEMENT, TAPER_SECONDS);
  return isFarOff ? null : told;
}

function secondsLeft(gauge: Gauge, full: number | null): number | null {
  if (!isMoving(gauge)) return null;
  const seconds = [credibleSeconds(gauge), secondsAtRate(gauge, full)].find(
    (each) => each !== null && each < MAX_SECONDS_LEFT,
  );
  return typeof seconds === 'number' ? Math.floor(seconds) : null;
}

export function chargeOf(gauge: Gauge): Charge {
  const { now, full, design } = gauge;
  const percent = percentOf(now, full) ?? tidy(gauge.percent) ?? percentOf(now, design);
  return {
    percent,
    state: gauge.state,
    secondsLeft: secondsLeft(gauge, full ?? design),
    watts: tidy(gauge.watts),
    healthPercent: gauge.isWearKnown ? percentOf(full, design) : null,
    designPercent: percentOf(now, design) ?? percent,
    designSecondsLeft: secondsLeft(gauge, design ?? full),
  };
}

/** `null` unless every value is known. */
function sum(values: (number | null)[]): number | null {
  return values.reduce((total, value) => (total === null || value === null ? null : total + value), 0);
}

/** Positive when more flows in than out. A resting battery's figure is left over from before, and does not count. */
function netFlow(gauges: Gauge[], field: 'rate' | 'watts'): number | null {
  const signed = (gauge: Gauge): number | null =>
    gauge[field] && gauge[field] * (gauge.state === 'charging' ? 1 : -1);
  const moving = gauges.filter(isMoving);
  return moving.length > 0 ? sum(moving.map(signed)) : sum(gauges.map((gauge) => gauge[field]));
}

function jointState(gauges: Gauge[], netWatts: number | null): BatteryState {
  const states = new Set(gauges.map(({ state }) => state));
  if (states.has('charging') && (netWatts ?? 0) > 0) return 'charging';
  return (
    (['discharging', 'charging', 'idle', 'full'] as const).find((state) => states.has(state)) ?? 'unknown'
  );
}

/** Several batteries as one: summed by energy, or else the mean of their percentages. */
export function sumGauges(all: Gauge[]): Gauge | undefined {
  const telling = all.filter((gauge) => chargeOf(gauge).percent !== null);
  const gauges = telling.length > 0 ? telling : all;
  const [first] = gauges;
  if (!first || gauges.length === 1) return first;

  const areAlike = gauges.every(({ unit }) => unit === first.unit);
  const total = (pick: (gauge: Gauge) => number | null): number | null =>
    areAlike ? sum(gauges.map(pick)) : null;
  const netWatts = netFlow(gauges, 'watts');
  const netRate = areAlike ? netFlow(gauges, 'rate') : null;
  const percents = sum(gauges.map((gauge) => chargeOf(gauge).percent));
  return {
    state: jointState(gauges, netWatts ?? netRate),
    unit: first.unit,
    now: total(({ now, full, design }) => now && Math.min(now, full ?? design ?? now)),
    full: total(({ full, design }) => full ?? design),
    design: total(({ full, design }) => design ?? full),
    isWearKnown: gauges.every(({ isWearKnown }) => isWearKnown),
    rate: netRate && Math.abs(netRate),
    watts: netWatts && Math.abs(netWatts),
    percent: percents && percents / gauges.length,
    secondsLeft: null,
  };
}
