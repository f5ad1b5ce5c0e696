import { ArrowBigUpDash, Keyboard } from 'lucide';
import type { KeyboardValue } from '../../collectors/keyboard';
import { defineBlock } from '../block-type';
import { option, required } from '../options';

const ICON = { name: 'keyboard', shapes: Keyboard };
const CAPS_LOCK_ICON = { name: 'caps-lock', shapes: ArrowBigUpDash };

function inUse({ layouts, current }: KeyboardValue): KeyboardValue['layouts'][number] {
  return layouts[current] ?? { code: '?', variant: null, label: '?', name: '?' };
}

export const keyboard = defineBlock({
  title: 'Keyboard',
  tag: 'KBD',
  summary:
    'The [keyboard layout](built-in-blocks.md#keyboard) and Caps Lock. A click or the wheel switches the layout. Degraded while Caps Lock is on.',
  options: { format: option.format('%label{if caps_lock} CAPS{end}', 'The text.') },
  collector: 'keyboard',
  panel: 'keyboard',
  params: () => ({}),
  intervalSeconds: () => Infinity,
  values: {
    layout: { kind: 'text', doc: "XKB's code for the layout: `fr`.", get: (value) => inUse(value).code },
    variant: {
      kind: 'text',
      doc: 'Its variant, if any: `bepo`.',
      get: (value) => inUse(value).variant ?? '',
    },
    label: {
      kind: 'text',
      doc: 'The code, and the variant or number if another layout has that code too: `us-dvorak`.',
      get: (value) => inUse(value).label,
    },
    name: { kind: 'text', doc: 'Its full name: `French (BEPO)`.', get: (value) => inUse(value).name },
    count: { kind: 'number', doc: 'How many layouts there are.', get: ({ layouts }) => layouts.length },
    index: {
      kind: 'number',
      doc: 'Which of them is in use, from 0.',
      get: ({ current }) => current,
    },
    num_lock: { kind: 'flag', doc: 'Num Lock is on.', get: ({ numLock }) => numLock === true },
    caps_lock: {
      kind: 'flag',
      doc: 'Caps Lock is on.',
      isState: true,
      get: ({ capsLock }) => capsLock === true,
    },
  },
  present: (value) => ({
    state: value.capsLock ? 'degraded' : 'normal',
    icon: value.capsLock ? CAPS_LOCK_ICON : ICON,
    tooltip: `Keyboard: ${inUse(value).name}${value.capsLock ? '\nCaps Lock is on' : ''}`,
  }),
  actions: {
    next: { doc: 'Switches to the next layout.', run: () => ({ act: { by: 1 } }) },
    previous: { doc: 'Switches to the one before.', run: () => ({ act: { by: -1 } }) },
    set: {
      doc: 'Switches to a layout.',
      takes: { layout: required(option.text(undefined, 'Its label, its code, or its number from 1.')) },
      run: ({ args }) => ({ act: { to: args.layout } }),
    },
  },
  buttons: { left: 'next', scroll_up: 'previous', scroll_down: 'next' },
});
