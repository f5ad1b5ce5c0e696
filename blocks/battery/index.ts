import type { BatteryValue, Charge } from '../../collectors/battery';
import { defineBlock } from '../block-type';
import { printf } from '../../format/printf';
import { blend } from '../smoothing';
import { fill, type Text } from '../../format/text';
import { worded } from '../worded';
import { batteryOptions, batteryParams, namedPath, type BatteryOptions } from './options';
import { clockText, durationText, glyph, levelColor, tooltip } from './wording';

const STATUS_OPTIONS = {
  charging: 'status_chr',
  discharging: 'status_bat',
  full: 'status_full',
  idle: 'status_idle',
  unknown: 'status_unk',
} as const;

/** Placeholders that are empty would leave spaces at the ends. */
function trim(text: Text): Text {
  const isFilled = (piece: Text[number]): boolean =>
    /\S/.test(typeof piece === 'string' ? piece : piece.outside);
  const kept = text.slice(Math.max(0, text.findIndex(isFilled)), text.findLastIndex(isFilled) + 1);
  return kept.map((piece, index) => {
    const cut = (part: string): string => {
      const started = index === 0 ? part.trimStart() : part;
      return index === kept.length - 1 ? started.trimEnd() : started;
    };
    return typeof piece === 'string' ? cut(piece) : { outside: cut(piece.outside) };
  });
}

function byDesign<Value extends Charge>(value: Value): Value {
  return { ...value, percent: value.designPercent, secondsLeft: value.designSecondsLeft };
}

function count(value: BatteryValue, { last_full_capacity }: BatteryOptions): BatteryValue {
  if (last_full_capacity) return value;
  return { ...byDesign(value), endTime: value.designEndTime, batteries: value.batteries.map(byDesign) };
}

export const battery = defineBlock({
  title: 'Battery',
  tag: 'BAT',
  summary: "The charge of the machine's batteries. Those of mice and other devices do not count.",
  placeholders: {
    percentage: 'The charge, as `format_percentage` writes it.',
    status: 'One of the `status_…` options.',
    remaining: 'The time until empty or full: `02:05`. Empty when it is not known.',
    duration: 'The same as `2h05m`; else `Full`, `Idle` or `...`.',
    emptytime: 'The time of day at which that is reached.',
    consumption: 'The power that flows in or out: `12.30W`.',
    glyph: 'A Font Awesome plug, or a battery that shows the level.',
    level_color: 'A colour from red to green, for Pango markup: `#80ff00`.',
  },
  options: batteryOptions,
  collector: 'battery',
  panel: 'battery',
  params: (options) => ({
    ...batteryParams(options),
    withEndTimes:
      [options.format, options.format_short].some((format) => format?.includes('%emptytime')) || undefined,
  }),
  smooth(shown, next, { alpha }) {
    if (shown.state !== next.state) return next;
    const mix = (field: 'secondsLeft' | 'designSecondsLeft' | 'watts'): number | null => {
      const [before, after] = [shown[field], next[field]];
      // Counted from the new value, so that a steady one stays exact.
      return before === null || after === null ? after : after + blend(before - after, 0, alpha);
    };
    return {
      ...next,
      secondsLeft: mix('secondsLeft'),
      designSecondsLeft: mix('designSecondsLeft'),
      watts: mix('watts'),
    };
  },
  count,
  render(read, options) {
    const value = count(read, options);
    const { state, watts, percent, secondsLeft: seconds, endTime } = value;
    const left = options.threshold_type === 'time' ? seconds && seconds / 60 : percent;
    const isLow = state === 'discharging' && left !== null && left < options.low_threshold;
    const percentFormat = options.integer_battery_capacity ? '%.0f%s' : options.format_percentage;
    const status = options[STATUS_OPTIONS[state]];
    const values = {
      percentage: percent === null ? '?' : printf(percentFormat, percent, '%'),
      status: [status],
      remaining: seconds === null ? '' : clockText(seconds, options.hide_seconds),
      duration: durationText(state, seconds),
      emptytime: endTime?.slice(0, options.hide_seconds ? 5 : 8) ?? '',
      consumption: watts === null ? '' : printf('%.2fW', watts),
      glyph: glyph(state, percent ?? 50),
      level_color: levelColor(percent ?? 50),
    };
    const short = percent === null ? undefined : printf('%.0f%%', percent);
    return {
      ...worded(options.format, (format) => trim(fill(format, values)), short),
      state: isLow ? 'bad' : 'normal',
      instance: namedPath(options) ?? value.batteries.at(-1)?.path,
      icon: {
        name: state === 'charging' ? 'battery-charging' : 'battery',
        level: percent === null ? undefined : Math.round(percent),
      },
      tag: state === 'unknown' ? 'BAT' : status,
      tooltip: tooltip(value),
    };
  },
  renderAbsent: (options) => ({
    text: [options.format_down],
    instance: namedPath(options),
    icon: { name: 'plug' },
  }),
});
