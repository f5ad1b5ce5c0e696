import { defineBlock } from './block-type';
import { option } from './options';

export const text = defineBlock({
  title: 'Text',
  summary:
    'A text or an icon of your own: a [label, launcher or spacer](own-blocks.md#launchers-and-menus). It reads nothing and never wakes the bar.',
  options: { text: option.format(' ', 'The text. If unset, the block is its `icon` alone, or else a gap.') },
  collector: 'nothing',
  params: () => ({}),
  intervalSeconds: () => Infinity,
  values: {},
  present(_reading, { text, icon, min_width, name, plain, separator = false }) {
    const hasIcon = typeof icon === 'string';
    return {
      title: name ?? 'Text',
      tooltip: name ?? '',
      // An empty text would hide the block, with its icon or its width.
      message: text === '' && (hasIcon || min_width !== undefined) ? ' ' : undefined,
      // A spacer is the first to go when room is short.
      ...(text.trim() === '' && !hasIcon && !plain && { separator, shortText: [] }),
    };
  },
});
