import { Gauge, Leaf, Zap } from 'lucide';
import { defineBlock } from '../block-type';
import type { Icon } from '../icon';
import { option, required } from '../options';
import { labelOf, remarksOn } from './words';

function iconOf(profile: string): Icon {
  if (profile === 'power-saver') return { name: 'power-saver', shapes: Leaf };
  return profile === 'performance'
    ? { name: 'performance', shapes: Zap }
    : { name: 'balanced', shapes: Gauge };
}

export const powerProfile = defineBlock({
  title: 'Power profile',
  tag: 'PWR',
  summary:
    'The profile of [power-profiles-daemon](built-in-blocks.md#power-profile). A right click or scrolling changes it. Degraded while `performance` is chosen but limited.',
  options: { format: option.format('%profile', 'The text.') },
  collector: 'power_profile',
  panel: 'power-profile',
  params: () => ({}),
  intervalSeconds: () => Infinity,
  values: {
    profile: {
      kind: 'text',
      doc: '`power-saver`, `balanced` or `performance`.',
      get: ({ profile }) => profile,
    },
    power_saver: {
      kind: 'flag',
      doc: 'The profile is `power-saver`.',
      isState: true,
      get: ({ profile }) => profile === 'power-saver',
    },
    balanced: {
      kind: 'flag',
      doc: 'It is `balanced`.',
      isState: true,
      get: ({ profile }) => profile === 'balanced',
    },
    performance: {
      kind: 'flag',
      doc: 'It is `performance`.',
      isState: true,
      get: ({ profile }) => profile === 'performance',
    },
  },
  present: (reading) => ({
    icon: iconOf(reading.profile),
    state: reading.profile === 'performance' && reading.degraded ? 'degraded' : 'normal',
    tooltip: [`Power profile: ${labelOf(reading.profile)}`, ...remarksOn(reading)].join('\n'),
  }),
  actions: {
    set: {
      doc: 'Sets the profile.',
      takes: { profile: required(option.text(undefined, "The profile's name.")) },
      run: ({ args }) => ({ act: { type: 'set', profile: args.profile } }),
    },
    up: {
      doc: 'Takes the next faster profile.',
      run: () => ({ act: { type: 'step', by: 1, wraps: false } }),
    },
    down: {
      doc: 'Takes the next more frugal one.',
      run: () => ({ act: { type: 'step', by: -1, wraps: false } }),
    },
    next: {
      doc: 'Like `up`, but the most frugal follows the fastest.',
      run: () => ({ act: { type: 'step', by: 1, wraps: true } }),
    },
  },
  buttons: { right: 'next', scroll_up: 'up', scroll_down: 'down' },
});
