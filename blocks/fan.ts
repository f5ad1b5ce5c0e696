import { Fan } from 'lucide';
import type { SensorsValue } from '../collectors/sensors';
import { rpm } from '../format/units';
import { defineBlock } from './block-type';
import { option } from './options';

const ICON = { name: 'fan', shapes: Fan };

function fastest(
  { fans }: SensorsValue,
  { fan = '' }: { fan: string | undefined },
): SensorsValue['fans'][number] | undefined {
  const wanted = fans.filter(({ label }) => label.toLowerCase().includes(fan.toLowerCase()));
  return wanted.sort((a, b) => b.rpm - a.rpm)[0];
}

export const fan = defineBlock({
  title: 'Fan',
  tag: 'FAN',
  summary: 'The speed of the fastest fan, or of one that you name.',
  options: {
    format: option.format('%rpm rpm', 'The text.'),
    format_down: option.format('', 'The text when there is no such fan.'),
    fan: option.text(
      undefined,
      "A part of a fan's label, as the popover lists it. A graphics card's fan counts only if it is named.",
    ),
    max_threshold: option.number(undefined, 'The speed from which the block is degraded.'),
  },
  collector: 'sensors',
  panel: 'sensors',
  params: (options) => ({ fansOnly: true, isBrief: true, withoutSleepers: options.fan === undefined }),
  values: {
    rpm: {
      kind: 'number',
      doc: 'Turns a minute.',
      get: (reading, options) => fastest(reading, options)?.rpm ?? null,
      style: () => ({ digits: 0 }),
    },
    name: {
      kind: 'text',
      doc: "The fan's label.",
      get: (reading, options) => fastest(reading, options)?.label ?? '',
    },
  },
  shortFormat: '%rpm',
  present(reading, options) {
    const shown = fastest(reading, options);
    if (!shown) return { format: 'format_down', icon: ICON };
    return {
      state: shown.rpm >= (options.max_threshold ?? Infinity) ? 'degraded' : 'normal',
      icon: ICON,
      tooltip: reading.fans.map((each) => `${each.label}: ${rpm(each.rpm)}`).join('\n'),
    };
  },
  presentAbsent: () => ({ format: 'format_down', icon: ICON }),
});
