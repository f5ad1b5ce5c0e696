import { valueOf } from '../../system/data/value-of';
import { isLow } from '.';
import { definePanel, isPresent, type Gathering, type ReadingOf } from '../panel';

/** Params of its own, so that it does not share the probe with which the history scans. */
const SCAN = { maxAgeMs: 60_000 };

/** A block may show one battery of several. The panel then shows their sum, and lists that one with the others. */
function batteryReading({ asInBar, read, blocks }: Gathering): ReadingOf<'battery'> {
  const shown = asInBar('battery', 'slow');
  const all = read('battery', {}, 'slow');
  if (!all) return undefined;
  const hasMore =
    all.status === 'ok' &&
    shown?.status === 'ok' &&
    all.value.batteries.length > shown.value.batteries.length;
  return hasMore ? { status: 'ok', value: blocks.count('battery', all.value) } : shown;
}

export default definePanel({
  block: 'battery',
  gather(from) {
    const { read, history, range, now } = from;
    const battery = batteryReading(from);
    const points = history.battery.points(range, now);
    const percent = valueOf(battery)?.percent ?? null;
    // The history samples the charge once a minute, so the present reading carries the line to the edge.
    if (percent !== null && points.to === now && now > (points.times.at(-1) ?? 0)) {
      points.times.push(now);
      for (const { means, peaks } of points.columns)
        for (const values of [means, peaks]) values.push(percent);
    }
    const isDraining = percent !== null && valueOf(battery)?.state === 'discharging';
    const scan = isDraining ? valueOf(read('processes', SCAN, 'slow')) : undefined;
    return {
      battery,
      discharge: isDraining ? history.discharge(percent, now, scan) : undefined,
      isLow: battery?.status === 'ok' && isLow(battery.value, from.options),
      points,
      power: history.batteryPower.points(range, now),
      peripherals: valueOf(read('peripherals', {}, 'slow'))?.devices ?? [],
    };
  },
  dashboard: {
    column: 'lists',
    order: 30,
    isShown: ({ battery, peripherals }) => isPresent(battery) || peripherals.length > 0,
  },
});
