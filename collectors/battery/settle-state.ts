import type { Files } from '../../system/files';
import { chargeOf, isMoving } from './charge';
import { readGauge, type BatteryState, type Gauge } from './gauge';
import { readSelected } from './select';
import { isOnline, type Supply } from './supply';

/** Some firmware says "Unknown" all the time, or goes on saying "Full" after the plug is pulled. */
export function isDoubtful(gauge: Gauge): boolean {
  return gauge.state === 'unknown' || (!isMoving(gauge) && !!gauge.rate);
}

/** `undefined` where there is no adapter, or one that may be giving power does not say. */
async function isPluggedIn(files: Files, supplies: Supply[]): Promise<boolean | undefined> {
  const adapters = supplies.filter(({ role }) => role === 'adapter');
  const answers = await Promise.all(adapters.map((adapter) => isOnline(files, adapter)));
  if (answers.includes(true)) return true;
  return answers.length === 0 || answers.includes(undefined) ? undefined : false;
}

function stateOnMains(gauge: Gauge, isAnotherMoving: boolean): BatteryState {
  if (gauge.state !== 'unknown') return gauge.state;
  if (chargeOf(gauge).percent === 100) return 'full';
  if (gauge.rate === 0 || isAnotherMoving) return 'idle';
  return gauge.rate === null ? 'unknown' : 'charging';
}

/** Has the adapters settle the doubtful states among `gauges`, which are some or all of the machine's batteries. */
export async function settleStates(
  files: Files,
  supplies: Supply[],
  gauges: Gauge[],
  areAll: boolean,
): Promise<Gauge[]> {
  // A desktop with a UPS may list USB ports that give no power.
  if (!supplies.some(({ role }) => role === 'battery')) return gauges;
  const pluggedIn = await isPluggedIn(files, supplies);
  if (pluggedIn === undefined) return gauges;

  const all = areAll
    ? gauges
    : (await readSelected(files, supplies, {})).map(({ properties }) => readGauge(properties));
  // Of two batteries, one rests while the other charges or drains.
  const isOneMoving = all.some(isMoving);
  if (pluggedIn) return gauges.map((gauge) => ({ ...gauge, state: stateOnMains(gauge, isOneMoving) }));
  if (isOneMoving) return gauges;
  const showsFlow = all.some(({ rate }) => rate);
  const drains = (gauge: Gauge): boolean => isDoubtful(gauge) && (!showsFlow || !!gauge.rate);
  return gauges.map((gauge) => (drains(gauge) ? { ...gauge, state: 'discharging' } : gauge));
}
