import { basename, dirname } from 'node:path/posix';
import { atTime, openLanguage } from '../clock/strftime';
import type { Collector } from '../collector';
import { absent, ok } from '../reading';
import { parseAttribute, watchDevices } from '../system/devices';
import { chargeOf, sumGauges, type Charge } from './charge';
import { readGauge } from './gauge';
import { RateEstimate } from './rate-estimate';
import { readSelected, type Selection } from './select';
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
}

/** The adapter's event can come before the battery has noticed, and ACPI caches the old state for a second. */
const SETTLE_MS = 2000;

/** Not through `Date`, whose first local time loads ICU's zones, and which misses a change of zone. */
function timeOfDay(nowMs: number, secondsAhead: number | null): string | undefined {
  if (secondsAhead === null) return undefined;
  return atTime(nowMs + secondsAhead * 1000, undefined, (strftime) => strftime('%T', openLanguage('C')));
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
  const supplies = watchDevices(
    system,
    ['power_supply'],
    async () => (isNamed ? [] : findSupplies(files)),
    onEvent,
  );

  return {
    async read() {
      const selected = await readSelected(files, await supplies.found(), params);
      const each = selected.map((one) => ({ ...one, gauge: readGauge(one.properties) }));
      const total = sumGauges(each.map(({ gauge }) => gauge));
      if (!total) return absent('no battery');
      const batteries = each.map(({ path, properties, gauge }) => {
        // Many drivers that do not count cycles say 0 or -1.
        const cycles = Math.max(0, parseAttribute(properties['cycle_count']) ?? 0) || null;
        return { name: basename(dirname(path)), path, ...chargeOf(gauge), cycles };
      });
      const now = time.now();
      const charge = chargeOf(estimate.complete(total, now));
      const ends = params.withEndTimes && {
        endTime: timeOfDay(now, charge.secondsLeft),
        designEndTime: timeOfDay(now, charge.designSecondsLeft),
      };
      return ok({ ...charge, batteries, ...ends });
    },
    close() {
      cancelSettle?.();
      supplies.close();
    },
  };
};
