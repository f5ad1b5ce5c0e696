import { Cpu } from 'lucide';
import type { CpuValue } from '../../collectors/cpu';
import * as spell from '../../format/units';
import { defineBlock, type Presentation } from '../block-type';
import { ALERT_ICON } from '../icon';
import { option } from '../options';
import { alphaOption, blend } from '../smoothing';

const ICON = { name: 'cpu', shapes: Cpu };
const FORMAT_BY_STATE = {
  bad: 'format_above_threshold',
  degraded: 'format_above_degraded_threshold',
} as const;

/** `percent` may be rounded already, and `exactPercent` then keeps the decimals. */
type Counted = CpuValue & { exactPercent?: number };

function twoDigits(percent: number): string {
  return `${String(Math.round(percent)).padStart(2, '0')}%`;
}

function coreNamed({ cores }: CpuValue, name: string): CpuValue['cores'][number] | undefined {
  const id = parseInt(name.slice('cpu'.length));
  return cores.find((core) => core.id === id);
}

/** Of an exact half, `%usage` rounds up, as in i3status, and `%percentage` to the even number. */
function count(cpu: CpuValue, { format }: { format: string }): Counted {
  return /[%{]usage/.test(format)
    ? { ...cpu, percent: Math.round(cpu.percent), exactPercent: cpu.percent }
    : cpu;
}

function presentDown(
  { format_down }: { format_down: string | undefined },
  reason: string,
): Presentation<'format_down'> {
  if (format_down !== undefined) return { format: 'format_down', icon: ICON };
  return { message: reason, shortText: [{ outside: 'error' }], state: 'bad', icon: ALERT_ICON };
}

export const cpuUsage = defineBlock({
  title: 'CPU',
  tag: 'CPU',
  summary: 'How busy the processor was since the last reading. Time spent waiting for a disk counts as idle.',
  options: {
    format: option.format('%percentage', 'The text.'),
    format_above_degraded_threshold: option.format(
      undefined,
      'The text from `degraded_threshold` up to `max_threshold`.',
    ),
    format_above_threshold: option.format(undefined, 'The text from `max_threshold` up.'),
    format_down: option.format(undefined, 'The text when the statistics cannot be read. The cause if unset.'),
    degraded_threshold: option.number(90, 'The percentage from which the block is degraded.'),
    max_threshold: option.number(95, 'The percentage from which the block is bad.'),
    decimals: option.integer(0, 'The number of decimals in `%percentage`.', { min: 0, max: 4 }),
    alpha: alphaOption,
    sparkline: option.flag(false, 'Draws the recent past beside the text, in the dock.'),
    path: option.path(undefined, 'A file to read in place of `/proc/stat`.'),
  },
  collector: 'cpu',
  panel: 'cpu',
  params: ({ path }) => (path === undefined || path === '/proc/stat' ? {} : { path }),
  smooth: (shown, next, { alpha }) => ({ ...next, percent: blend(shown.percent, next.percent, alpha) }),
  count,
  values: {
    percentage: {
      kind: 'percent',
      doc: 'All cores together, with `decimals` decimals: `7%`.',
      get: ({ percent, exactPercent = percent }: Counted) => exactPercent,
      style: ({ decimals }) => ({ digits: decimals }),
    },
    usage: {
      kind: 'percent',
      doc: 'The same in two digits: `07%`.',
      get: ({ percent, exactPercent = percent }: Counted) => exactPercent,
      spell: twoDigits,
    },
    core: {
      kind: 'percent',
      doc: 'Each core in turn, within `{each core}`. Elsewhere, the busiest.',
      get: ({ cores }) => Math.max(0, ...cores.map(({ percent }) => percent ?? 0)),
      parts: ({ cores }) => cores.map(({ percent }) => percent),
    },
    sum: {
      kind: 'percent',
      doc: 'The sum of the cores, which can be above 100%.',
      get: ({ cores }) => cores.reduce((sum, { percent }) => sum + (percent ?? 0), 0),
    },
    cpu0: {
      kind: 'percent',
      doc: 'One core in two digits; `%cpu1` is the next, and so on. Empty for a core that is offline or not there.',
      pattern: /cpu\d*/,
      get: (cpu, _options, { name }) => coreNamed(cpu, name)?.percent ?? null,
      spell: twoDigits,
      unknown: (cpu, _options, { name }) => (coreNamed(cpu, name) ? '?' : ''),
    },
  },
  shortFormat: '{percentage digits=0}',
  sparkline: 'percentage',
  present({ percent, cores }, { max_threshold, degraded_threshold }) {
    const whole = Math.round(percent);
    const state = whole >= max_threshold ? 'bad' : whole >= degraded_threshold ? 'degraded' : 'normal';
    return {
      format: state === 'normal' ? undefined : FORMAT_BY_STATE[state],
      state,
      icon: ICON,
      tooltip: `CPU: ${spell.percent(percent)} busy${cores.length > 1 ? ` over ${cores.length} cores` : ''}`,
    };
  },
  presentAbsent: presentDown,
  presentError: presentDown,
});
