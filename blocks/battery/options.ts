import type { BatteryParams } from '../../collectors/battery';
import { option, type Options } from '../options';
import { alphaOption } from '../smoothing';

export const batteryOptions = {
  battery: option.text(
    'all',
    '`all` for the sum of the batteries, a number (`0` is `BAT0`), or a name in `/sys/class/power_supply`.',
  ),
  path: option.path(
    undefined,
    "A battery's `uevent` file, in which `%d` is the number. If unset, batteries are found whatever their names.",
  ),
  format: option.format(
    '%percentage',
    'The text. Spaces at its ends are dropped, unless it sets a `width` or has a `{gap}`.',
  ),
  format_down: option.format('', 'The text when there is no battery.'),
  format_percentage: option.text(
    '%.0f%s',
    'How `%percentage` is written: a `printf` format for the number and a `%` sign.',
  ),
  integer_battery_capacity: option.flag(false, 'The same as `format_percentage = "%.0f%s"`.'),
  last_full_capacity: option.flag(
    true,
    'Whether 100% is the last full charge, rather than the design capacity.',
  ),
  hide_seconds: option.flag(true, 'Leaves the seconds out of `%remaining` and `%emptytime`.'),
  status_chr: option.text('CHR', '`%status` while charging.'),
  status_bat: option.text('BAT', '`%status` while discharging.'),
  status_full: option.text('FULL', '`%status` when full.'),
  status_idle: option.text('IDLE', '`%status` when plugged in but not charging.'),
  status_unk: option.text('UNK', '`%status` when the battery does not say.'),
  low_threshold: option.number(
    15,
    'The block is bad when discharging with less than this left. `0` for never.',
  ),
  threshold_type: option.choice(
    ['percentage', 'time'],
    'percentage',
    'Whether `low_threshold` is a percentage or minutes.',
  ),
  alpha: { ...alphaOption, doc: `${alphaOption.doc} It applies to the time left and the power.` },
  path_to_charge_now: option.path(undefined, 'A file that holds the charge.'),
  path_to_charge_full: option.path(undefined, 'A file that holds the full charge.'),
  path_to_status: option.path(undefined, 'A file that holds the state, such as `Discharging`.'),
};

export type BatteryOptions = Options<typeof batteryOptions>;

/** i3status's default, which many configs spell out. It means no more than "the usual place". */
const USUAL_PATH = '/sys/class/power_supply/BAT%d/uevent';

function numberOf({ battery }: BatteryOptions): number | undefined {
  return /^\d+$/.test(battery) ? Number(battery) : undefined;
}

/** The file of the one battery that is asked for. */
export function namedPath(options: BatteryOptions): string | undefined {
  const number = numberOf(options);
  return number === undefined ? undefined : (options.path ?? USUAL_PATH).replace('%d', String(number));
}

export function batteryParams(options: BatteryOptions): BatteryParams {
  const {
    battery,
    path,
    path_to_charge_now: now,
    path_to_charge_full: full,
    path_to_status: status,
  } = options;
  if ((now ?? full ?? status) !== undefined) return { attributes: { now, full, status } };
  if (path !== undefined && path !== USUAL_PATH)
    return { path: namedPath(options) ?? path.replace('%d', '*') };
  const number = numberOf(options);
  const isName = number === undefined && battery.toLowerCase() !== 'all';
  return isName ? { path: `/sys/class/power_supply/${battery}/uevent` } : { number };
}
