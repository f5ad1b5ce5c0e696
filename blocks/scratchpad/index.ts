import { Layers2 } from 'lucide';
import { defineBlock } from '../block-type';
import { option } from '../options';

const ICON = { name: 'scratchpad', shapes: Layers2 };

export const scratchpad = defineBlock({
  title: 'Scratchpad',
  tag: 'PAD',
  summary:
    "How many windows [i3's scratchpad](built-in-blocks.md#scratchpad) holds. The popover shows any of them, and a right click the next.",
  options: { format: option.format('%count', 'The text.') },
  collector: 'scratchpad',
  panel: 'scratchpad',
  params: () => ({}),
  intervalSeconds: () => Infinity,
  values: {
    count: { kind: 'number', doc: 'How many windows are put away.', get: ({ windows }) => windows.length },
    title: {
      kind: 'text',
      doc: 'The title of the one that comes next.',
      get: ({ windows }) => windows[0]?.title ?? '',
    },
  },
  // Without titles, so that one which keeps changing does not redraw the bar.
  present: ({ windows: { length } }) => ({
    icon: ICON,
    tooltip: `Scratchpad: ${length || 'no'} window${length === 1 ? '' : 's'}`,
  }),
  actions: {
    show: {
      doc: "Shows a window. Without an id, it is i3's `scratchpad show`, which also puts the focused one away again.",
      takes: { id: option.integer(undefined, "i3's id of the window's container.", { min: 1 }) },
      run: ({ args }) => ({ act: { id: args.id } }),
    },
  },
  buttons: { right: 'show' },
});
