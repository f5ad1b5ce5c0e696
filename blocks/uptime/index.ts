import { Timer } from 'lucide';
import { duration } from '../../format/units';
import { defineBlock } from '../block-type';
import { option } from '../options';

export const uptime = defineBlock({
  title: 'Uptime',
  tag: 'UP',
  summary:
    'The time since the machine started, with the time in suspend. Without an `interval` it is read once a minute.',
  options: { format: option.format('%uptime', 'The text.') },
  collector: 'uptime',
  params: () => ({}),
  intervalSeconds: () => 60,
  values: {
    uptime: {
      kind: 'seconds',
      doc: 'The time: `42 min`, `5 h 07 min` or `3 d 4 h`.',
      get: ({ seconds }) => seconds,
    },
    kernel: { kind: 'text', doc: "The kernel's release.", get: ({ kernel }) => kernel ?? '?' },
  },
  present: ({ seconds }) => ({
    icon: { name: 'uptime', shapes: Timer },
    tooltip: `Up for ${duration(seconds)}`,
  }),
  panel: 'uptime',
});
