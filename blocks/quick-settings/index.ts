import { BellOff, Coffee, Settings2 } from 'lucide';
import type { QuickSettingsValue } from '../../collectors/quick-settings';
import { defineBlock } from '../block-type';
import { LIST_ACTIONS } from '../network/actions';
import { option } from '../options';

const ICON = { name: 'quick-settings', shapes: Settings2 };
const SWITCHES = [
  {
    field: 'doesNotDisturb',
    tag: 'DND',
    line: 'Do not disturb is on',
    icon: { name: 'do-not-disturb', shapes: BellOff },
  },
  {
    field: 'keepsAwake',
    tag: 'AWAKE',
    line: 'Keep awake is on',
    icon: { name: 'keep-awake', shapes: Coffee },
  },
] satisfies ({ field: keyof QuickSettingsValue } & Record<string, unknown>)[];

export const quickSettings = defineBlock({
  title: 'Quick settings',
  summary:
    'A [popover](built-in-blocks.md#quick-settings) with the sliders, switches and lists of a working day. It shows a small icon while do not disturb or keep awake is on.',
  options: { format: option.format(' ', 'The text. By default the icons stand alone.') },
  collector: 'quick_settings',
  panel: 'quick-settings',
  standsInFor: ['bluetooth', 'keep_awake', 'network', 'notifications', 'power', 'power_profile'],
  params: () => ({}),
  intervalSeconds: () => Infinity,
  values: {
    do_not_disturb: {
      kind: 'flag',
      doc: 'Do not disturb is on.',
      get: ({ doesNotDisturb }) => doesNotDisturb,
    },
    keep_awake: { kind: 'flag', doc: 'The screen is kept awake.', get: ({ keepsAwake }) => keepsAwake },
  },
  present(reading) {
    const on = SWITCHES.filter(({ field }) => reading[field]);
    return {
      icon: ICON,
      badges: on.map(({ icon, line }) => ({ icon, title: line })),
      tag: on.map(({ tag }) => tag).join(' '),
      isDockOnly: on.length === 0,
      tooltip: ['Quick settings', ...on.map(({ line }) => line)].join('\n'),
    };
  },
  popoverActions: LIST_ACTIONS,
});
