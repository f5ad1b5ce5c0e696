import { basename, dirname } from 'node:path/posix';
import { atTime, openLanguage } from '../clock/strftime';
import type { Collector } from '../collector';
import { absent, ok } from '../reading';
import { parseAttribute, watchDevices } from '../../system/devices';
import { chargeOf, sumGauges, type Charge } from './charge';
import { readGauge, type Gauge } from './gauge';
import { RateEstimate } from './rate-estimate';
import { readSelected, type Selected, type Selection } from './select';
import { isDoubtful, settleStates } from './settle-state';
import { findSupplies } from './supply';

export type { Charge } from './charge';
export type { BatteryState } from './gauge';

export interface BatteryParams extends Selection {
  withEndTimes?: true;
}

/** The system's batteries, summed, and each of them. */
export interface BatteryValue extends Charge {
  batteries: (Charge & { name: string; path: string; cycles: number | null })[];
  /** The local times of day at which `secondsLeft` and `designSecondsLeft` run out, as `15:35:00`, if asked for. */
  endTime?: string;
  designEndTime?: string;
  /** The warning of batteries that give only a word, and no percentage. */
  warning?: 'low' | 'critical';
}

/** The adapter's event can come before the battery has noticed, and ACPI caches the old state for a second. */
const SETTLE_MS = 2000;

/** Not through `Date`, whose first local time loads ICU's zones, and which misses a change of zone. */
function timeOfDay(nowMs: number, secondsAhead: number | null): string | undefined {
  if (secondsAhead === null) return undefined;
  return atTime(nowMs + secondsAhead * 1000, undefined, (strftime) => strftime('%T', openLanguage('C')));
}

function warningOf(selected: Selected[]): Pick<BatteryValue, 'warning'> {
  const words = selected.map(({ properties }) => properties['capacity_level']?.toLowerCase());
  if (!words.every((word) => word === 'low' || word === 'critical')) return {};
  return { warning: words.includes('low') ? 'low' : 'critical' };
}

export const battery: Collector<BatteryValue, BatteryParams> = (system, params, changed) => {
  const { files, time } = system;
  const estimate = new RateEstimate();
  let cancelSettle: (() => void) | undefined;
  const onEvent = (): void => {
    changed();
    cancelSettle?.();
    cancelSettle = time.after(SETTLE_MS, changed);
  };
  const isNamed = params.path !== undefined || params.attributes !== undefined;
  const supplies = watchDevices(system, ['power_supply'], () => findSupplies(files), onEvent);

  const readGauges = async (selected: Selected[]): Promise<Gauge[]> => {
    const gauges = selected.map(({ properties }) => readGauge(properties));
    // A file elsewhere need not describe a battery of this machine.
    const areOwn = selected.every(({ path }) => path.startsWith('/sys/'));
    if (!areOwn || !gauges.some(isDoubtful)) return gauges;
    return settleStates(files, await supplies.found(), gauges, !isNamed && params.number === undefined);
  };

  return {
    async read() {
      const selected = await readSelected(files, isNamed ? [] : await supplies.found(), params);
      const gauges = await readGauges(selected);
      const total = sumGauges(gauges);
      if (!total) return absent('no battery');
      const batteries = selected.map(({ path, properties }, index) => {
        // Many drivers that do not count cycles say 0 or -1.
        const cycles = Math.max(0, parseAttribute(properties['cycle_count']) ?? 0) || null;
        return { name: basename(dirname(path)), path, ...chargeOf(gauges[index] ?? total), cycles };
      });
      const now = time.now();
      const charge = chargeOf(estimate.complete(total, now));
      const ends = params.withEndTimes && {
        endTime: timeOfDay(now, charge.secondsLeft),
        designEndTime: timeOfDay(now, charge.designSecondsLeft),
      };
      return ok({ ...charge, batteries, ...ends, ...(charge.percent === null && warningOf(selected)) });
    },
    close() {
      cancelSettle?.();
      supplies.close();
    },
  };
};
