import { Gpu } from 'lucide';
import type { GpuValue } from '../../collectors/gpu';
import * as spell from '../../format/units';
import { defineBlock } from '../block-type';
import { option } from '../options';

const ICON = { name: 'gpu', shapes: Gpu };

function describe({ name, state, percent, memoryUsedBytes, memoryTotalBytes, celsius }: GpuValue): string {
  if (state === 'asleep') return `${name}: asleep`;
  const facts = [
    percent !== null && `${spell.percent(percent)} busy`,
    memoryUsedBytes !== null &&
      memoryTotalBytes &&
      `${spell.bytes(memoryUsedBytes)} of ${spell.bytes(memoryTotalBytes)}`,
    celsius !== null && spell.temperature(celsius),
  ];
  return `${name}: ${facts.filter(Boolean).join(', ') || 'no figures'}`;
}

export const gpu = defineBlock({
  title: 'GPU',
  tag: 'GPU',
  summary:
    'The use, memory and temperature of an [AMD, Intel or NVIDIA card](built-in-blocks.md#gpu). A sleeping card is not woken.',
  options: {
    format: option.format('%percentage', 'The text.'),
    format_asleep: option.format('asleep', 'The text while the card sleeps.'),
    card: option.text(
      undefined,
      'A name such as `card1`, a PCI address such as `01:00.0`, or a driver: `nvidia`, `amdgpu`, `xe` or `i915`.',
    ),
  },
  collector: 'gpu',
  panel: 'gpu',
  params: ({ card }) => ({ card }),
  values: {
    percentage: { kind: 'percent', doc: 'How busy the card is: `42%`.', get: ({ percent }) => percent },
    used: {
      kind: 'bytes',
      doc: 'Its memory in use.',
      get: ({ memoryUsedBytes }) => memoryUsedBytes,
      max: ({ memoryTotalBytes }) => memoryTotalBytes ?? 0,
    },
    total: { kind: 'bytes', doc: 'All its memory.', get: ({ memoryTotalBytes }) => memoryTotalBytes },
    percentage_used: {
      kind: 'percent',
      doc: 'The share of its memory in use.',
      get: ({ memoryUsedBytes: used, memoryTotalBytes: total }) =>
        used !== null && total ? (100 * used) / total : null,
    },
    temperature: { kind: 'celsius', doc: 'Its temperature: `54°C`.', get: ({ celsius }) => celsius },
    name: { kind: 'text', doc: 'The model of an NVIDIA card, or else the maker.', get: ({ name }) => name },
    asleep: {
      kind: 'flag',
      doc: 'The card sleeps.',
      isState: true,
      get: ({ state }) => state === 'asleep',
    },
  },
  present: (value) => ({
    ...(value.state === 'asleep' && { format: 'format_asleep', staysLong: true }),
    icon: ICON,
    tooltip: describe(value),
  }),
});
