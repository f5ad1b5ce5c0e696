import { Coffee, MonitorOff } from 'lucide';
import { defineBlock } from '../block-type';
import { option } from '../options';

const ON_ICON = { name: 'keep-awake', shapes: Coffee };
const OFF_ICON = { name: 'keep-awake-off', shapes: MonitorOff };

export const keepAwake = defineBlock({
  title: 'Keep awake',
  tag: 'AWAKE',
  summary:
    'A switch that [holds off the screen saver and blanking](built-in-blocks.md#keep-awake). A click flips it. Degraded while on.',
  options: { format: option.format('{if on}on{else}off{end}', 'The text.') },
  collector: 'keep_awake',
  panel: 'keep-awake',
  params: () => ({}),
  intervalSeconds: () => Infinity,
  values: {
    on: {
      kind: 'flag',
      doc: 'The screen is kept awake.',
      isState: true,
      get: ({ on }) => on,
    },
  },
  present: ({ on }) =>
    on
      ? { state: 'degraded', icon: ON_ICON, tooltip: 'Keep awake: on\nThe screen does not blank' }
      : { icon: OFF_ICON, tooltip: 'Keep awake: off\nThe screen blanks as usual' },
  actions: {
    toggle: { doc: 'Flips the switch.', run: () => ({ act: 'toggle' }) },
    on: { doc: 'Keeps the screen awake.', run: () => ({ act: 'on' }) },
    off: { doc: 'Lets it blank again.', run: () => ({ act: 'off' }) },
  },
  buttons: { left: 'toggle' },
});
