import { lookUp } from '../system/data/look-up';
import { splitWords } from '../format/parse/words';
import { FormatError, unknownName } from '../format/template';
import { isMarked, type Text } from '../format/text';
import type { Click } from './block';

/** X11's button numbers. */
const NUMBERS = {
  left: 1,
  middle: 2,
  right: 3,
  scroll_up: 4,
  scroll_down: 5,
  scroll_left: 6,
  scroll_right: 7,
  back: 8,
  forward: 9,
};

/** Two quick presses of a button. */
const DOUBLES = { double_left: 1, double_middle: 2, double_right: 3 };

export type ButtonName = keyof typeof NUMBERS;

/** i3bar's name for each modifier. Num Lock, which is Mod2, must not count. */
const MODIFIERS = { shift: 'Shift', ctrl: 'Control', alt: 'Mod1', super: 'Mod4' };
const MODIFIER_ALIASES = { ...MODIFIERS, control: 'Control', mod1: 'Mod1', mod4: 'Mod4' };
const HIGHEST_BUTTON = 255;

/** The actions that every block has. */
export const COMMON_ACTIONS = {
  refresh: 'Reads again now.',
  toggle_format: 'Switches to `format_alt` and back.',
  popover: "Opens or closes the block's popover, in the dock.",
  hide_block: 'Hides the block.',
  show_block: 'Shows it again.',
  toggle_block: 'Hides it, or shows it again.',
};

/** What a button does: an action of the block or of the one that is named, a shell command of the user's, or nothing. */
export type Binding =
  { action: string; words: readonly string[]; block?: string } | { shell: string } | 'none';

/** By button and modifiers, as `keyOf` spells them; `any` is for all other buttons. */
export type Bindings = Readonly<Record<string, Binding>>;

function keyOf({ button, modifiers = [] }: { button: number | string; modifiers?: string[] }): string {
  return [...Object.values(MODIFIERS).filter((name) => modifiers.includes(name)), button].join('+');
}

/** Reads `right`, `9` or `shift+scroll_up`. Throws a `FormatError`. */
function readButton(typed: string): string {
  if (typed === 'any') return typed;
  const parts = typed
    .toLowerCase()
    .split('+')
    .map((part) => part.trim());
  const name = parts.pop() ?? '';
  const button = /^(button)?[1-9]\d*$/.test(name)
    ? Number(name.replace('button', ''))
    : (lookUp(NUMBERS, name) ?? lookUp(DOUBLES, name));
  if (button === undefined || button > HIGHEST_BUTTON)
    throw unknownName('button', name, Object.keys({ ...NUMBERS, ...DOUBLES }));
  const modifiers = parts.map((part) => {
    const modifier = lookUp(MODIFIER_ALIASES, part);
    if (!modifier) throw unknownName('modifier', part, Object.keys(MODIFIERS));
    return modifier;
  });
  return keyOf({ button: Object.hasOwn(DOUBLES, name) ? `double ${button}` : button, modifiers });
}

/** Reads `toggle_mute`, `set 50`, `@volume up`, `run pavucontrol` or `none`. Throws a `FormatError`. */
function readBinding(typed: string): Binding {
  const [, shell] = /^\s*run\s+(\S[^]*)$/i.exec(typed) ?? [];
  if (shell !== undefined) return { shell };
  const all = splitWords(typed).map(({ text }) => text);
  const block = all[0]?.startsWith('@') ? all.shift()?.slice(1) : undefined;
  const [name, ...words] = all;
  const action = name?.toLowerCase();
  if (action === undefined || action === 'run')
    throw new FormatError('binds a button to nothing; write an action, "run COMMAND" or "none"');
  return action === 'none' ? 'none' : { action, words, ...(block && { block }) };
}

export function readBindings(written: Readonly<Record<string, string | undefined>>): Bindings {
  const entries = Object.entries(written).flatMap(([button, typed]) =>
    typed === undefined ? [] : [[readButton(button), readBinding(typed)]],
  );
  return Object.fromEntries(entries) as Bindings;
}

/** A binding without modifiers also serves a click with modifiers that has none of its own. */
export function bindingFor(bindings: Bindings, click: Click): Binding | undefined {
  return bindings[keyOf(click)] ?? bindings[click.button] ?? bindings['any'];
}

/** The bindings of a span that a script has made, with those of the format's spans around it. */
export function scriptedBindings(
  text: Text,
  id: string,
  ofFormat: Readonly<Record<string, Bindings>>,
  outer: Bindings = {},
): Bindings | undefined {
  for (const { marks, buttons, text: inner } of text.filter(isMarked)) {
    if (marks.id === id) return { ...outer, ...readBindings(buttons ?? {}) };
    const found = scriptedBindings(inner, id, ofFormat, lookUp(ofFormat, marks.id ?? '') ?? outer);
    if (found) return found;
  }
  return undefined;
}

/** What a second press of the button does, if it follows quickly. */
export function doubleBindingFor(bindings: Bindings, { button, modifiers }: Click): Binding | undefined {
  return bindings[keyOf({ button: `double ${button}`, modifiers })] ?? bindings[`double ${button}`];
}

export function isPopover(binding: Binding | undefined): boolean {
  return typeof binding === 'object' && 'action' in binding && binding.action === 'popover' && !binding.block;
}
