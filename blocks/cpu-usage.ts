import type { CpuValue } from '../collectors/cpu';
import { percent as spellPercent } from '../format/units';
import { defineBlock, type Rendered } from './block-type';
import { option } from './options';
import { alphaOption, blend } from './smoothing';
import { fill, type Text } from '../format/text';
import { worded } from './worded';

function twoDigits(percent: number | null): string {
  return percent === null ? '?' : `${String(Math.round(percent)).padStart(2, '0')}%`;
}

/** Only the cores that the format names, since there may be hundreds. */
function coreValues(format: string, cores: CpuValue['cores']): Record<string, string | Text> {
  const entries = Array.from(format.matchAll(/%(cpu(\d*))/g), ([, name, id]) => {
    const core = id ? cores.find((each) => each.id === Number(id)) : undefined;
    return [name, core ? twoDigits(core.percent) : []];
  });
  return Object.fromEntries(entries) as Record<string, string | Text>;
}

/** Of an exact half, `%usage` rounds up, as in i3status, and `%percentage` to the even number. */
function count(value: CpuValue, { format }: { format: string }): CpuValue {
  return format.includes('%usage') ? { ...value, percent: Math.round(value.percent) } : value;
}

function renderDown({ format_down }: { format_down: string | undefined }, reason: string): Rendered {
  if (format_down !== undefined) return { text: [format_down], icon: { name: 'cpu' } };
  return {
    text: [{ outside: reason }],
    shortText: [{ outside: 'error' }],
    state: 'bad',
    icon: { name: 'alert' },
  };
}

export const cpuUsage = defineBlock({
  title: 'CPU',
  tag: 'CPU',
  summary: 'How busy the processor was since the last reading. Time spent waiting for a disk counts as idle.',
  placeholders: {
    percentage: 'All cores together, with `decimals` decimals: `7%`.',
    usage: 'The same in two digits: `07%`.',
    cpu0: 'One core in two digits; `%cpu1` is the next, and so on. Empty for a core that is offline or not there.',
  },
  options: {
    format: option.text('%percentage', 'The text.'),
    format_above_degraded_threshold: option.text(
      undefined,
      'The text from `degraded_threshold` up to `max_threshold`.',
    ),
    format_above_threshold: option.text(undefined, 'The text from `max_threshold` up.'),
    format_down: option.text(undefined, 'The text when the statistics cannot be read. The cause if unset.'),
    degraded_threshold: option.number(90, 'The percentage from which the block is degraded.'),
    max_threshold: option.number(95, 'The percentage from which the block is bad.'),
    decimals: option.integer(0, 'The number of decimals in `%percentage`.', { min: 0, max: 4 }),
    alpha: alphaOption,
    sparkline: option.flag(false, 'Draws the recent past beside the text, in the dock.'),
    path: option.path(undefined, 'A file to read in place of `/proc/stat`.'),
  },
  collector: 'cpu',
  panel: 'cpu',
  series: 'cpu',
  params: ({ path }) => (path === undefined || path === '/proc/stat' ? {} : { path }),
  smooth: (shown, next, { alpha }) => ({ ...next, percent: blend(shown.percent, next.percent, alpha) }),
  count,
  render(value, options) {
    const { percent, cores } = value;
    const whole = Math.round(percent);
    const state =
      whole >= options.max_threshold ? 'bad' : whole >= options.degraded_threshold ? 'degraded' : 'normal';
    const special = {
      bad: options.format_above_threshold,
      degraded: options.format_above_degraded_threshold,
    };
    const format = (state === 'normal' ? undefined : special[state]) ?? options.format;
    const percentage = spellPercent(percent, options.decimals);
    const figure = spellPercent(count(value, options).percent);
    const fillFormat = (any: string): Text =>
      fill(any, { percentage, usage: twoDigits(percent), ...coreValues(any, cores) });
    return {
      ...worded(format, fillFormat, [{ outside: figure }]),
      state,
      icon: { name: 'cpu' },
      tooltip: `CPU: ${figure} busy${cores.length > 1 ? ` over ${cores.length} cores` : ''}`,
    };
  },
  renderAbsent: renderDown,
  renderError: renderDown,
});
