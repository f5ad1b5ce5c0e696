import { BatteryCharging, Plug } from 'lucide';
import type { BatteryState, BatteryValue, Charge } from '../../collectors/battery';
import { printf } from '../../format/printf';
import { trimText } from '../../format/text';
import { defineBlock } from '../block-type';
import type { Icon } from '../icon';
import { blend } from '../smoothing';
import type { ValueSpec } from '../values';
import { batteryOptions, batteryParams, namedPath, type BatteryOptions } from './options';
import { clockText, durationText, glyph, levelColor, tooltip } from './wording';

const STATUS_OPTIONS = {
  charging: 'status_chr',
  discharging: 'status_bat',
  full: 'status_full',
  idle: 'status_idle',
  unknown: 'status_unk',
} as const;

/** A finer step would repaint the bar for less than a pixel. */
const ICON_STEP_PERCENT = 5;

function byDesign<Value extends Charge>(value: Value): Value {
  return { ...value, percent: value.designPercent, secondsLeft: value.designSecondsLeft };
}

function count(value: BatteryValue, { last_full_capacity }: BatteryOptions): BatteryValue {
  if (last_full_capacity) return value;
  return { ...byDesign(value), endTime: value.designEndTime, batteries: value.batteries.map(byDesign) };
}

function iconOf({ state, percent, warning }: BatteryValue): Icon {
  if (state === 'charging') return { name: 'battery-charging', shapes: BatteryCharging };
  const level =
    Math.round(Math.min(percent ?? (warning ? 0 : 100), 100) / ICON_STEP_PERCENT) * ICON_STEP_PERCENT;
  const charge = { x: 3.5, y: 8.5, width: (14 * level) / 100, height: 7, rx: 0.8 };
  return {
    name: 'battery',
    shapes: [
      ['rect', { x: 1, y: 6, width: 19, height: 12, rx: 2.5 }],
      ['path', { d: 'M23 10.5v3' }],
      ['rect', { ...charge, fill: 'currentColor', stroke: 'none' }],
    ],
  };
}

function stateFlag(state: BatteryState, doc: string): ValueSpec<BatteryValue> {
  return { kind: 'flag', doc, isState: true, get: (battery) => battery.state === state };
}

export function isLow(
  { state, percent, secondsLeft, warning }: BatteryValue,
  { threshold_type, low_threshold }: { threshold_type: string; low_threshold: number },
): boolean {
  const left = threshold_type === 'time' ? secondsLeft && secondsLeft / 60 : percent;
  return (
    state === 'discharging' &&
    (left === null ? warning !== undefined && low_threshold > 0 : left < low_threshold)
  );
}

export const battery = defineBlock({
  title: 'Battery',
  tag: 'BAT',
  summary: "The charge of the machine's batteries. Those of mice and other devices do not count.",
  options: batteryOptions,
  collector: 'battery',
  panel: 'battery',
  params: (options, used) => ({
    ...batteryParams(options),
    withEndTimes: used.includes('emptytime') || undefined,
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
  values: {
    percentage: {
      kind: 'percent',
      doc: 'The charge, as `format_percentage` writes it.',
      get: ({ percent }) => percent,
      spell: (percent, { integer_battery_capacity, format_percentage }) =>
        printf(integer_battery_capacity ? '%.0f%s' : format_percentage, percent, '%'),
    },
    status: {
      kind: 'text',
      doc: 'One of the `status_…` options.',
      get: ({ state }, options) => [options[STATUS_OPTIONS[state]]],
    },
    remaining: {
      kind: 'seconds',
      doc: 'The time until empty or full: `02:05`. Empty when it is not known.',
      get: ({ secondsLeft }) => secondsLeft,
      spell: (seconds, { hide_seconds }) => clockText(seconds, hide_seconds),
      unknown: () => '',
    },
    duration: {
      kind: 'seconds',
      doc: 'The same as `2h05m`; else `Full`, `Idle` or `...`.',
      get: ({ secondsLeft }) => secondsLeft,
      spell: durationText,
      unknown: ({ state }) => (state === 'full' ? 'Full' : state === 'idle' ? 'Idle' : '...'),
    },
    emptytime: {
      kind: 'text',
      doc: 'The time of day at which that is reached.',
      get: ({ endTime }, { hide_seconds }) => endTime?.slice(0, hide_seconds ? 5 : 8) ?? '',
    },
    consumption: {
      kind: 'watts',
      doc: 'The power that flows in or out: `12.30W`.',
      get: ({ watts }) => watts,
      spell: (watts) => printf('%.2fW', watts),
      unknown: () => '',
    },
    glyph: {
      kind: 'text',
      doc: 'A Font Awesome plug, or a battery that shows the level.',
      get: ({ state, percent }) => glyph(state, percent ?? 50),
    },
    level_color: {
      kind: 'text',
      doc: 'A colour from red to green, for Pango markup: `#80ff00`.',
      get: ({ percent }) => levelColor(percent ?? 50),
    },
    charging: stateFlag('charging', 'It is being charged.'),
    discharging: stateFlag('discharging', 'The machine runs on it.'),
    full: stateFlag('full', 'It is full.'),
    idle: stateFlag('idle', 'It is plugged in, but not charging.'),
  },
  shortFormat: '{percentage digits=0}',
  // Placeholders that are empty would leave spaces at the ends.
  tidy: trimText,
  present(reading, options) {
    const { state } = reading;
    return {
      state: isLow(reading, options) ? 'bad' : 'normal',
      instance: namedPath(options) ?? reading.batteries.at(-1)?.path,
      icon: iconOf(reading),
      tag: state === 'unknown' ? 'BAT' : options[STATUS_OPTIONS[state]],
      tooltip: tooltip(reading),
    };
  },
  presentAbsent: (options) => ({
    format: 'format_down',
    instance: namedPath(options),
    icon: { name: 'plug', shapes: Plug },
  }),
});
