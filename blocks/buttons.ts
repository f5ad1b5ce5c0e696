import { lookUp } from '../data/look-up';
import { splitWords } from '../format/parse/words';
import { FormatError, unknownName } from '../format/template';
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
};

/** What a button does: one of the block's actions, a shell command of the user's, or nothing. */
export type Binding = { action: string; words: readonly string[] } | { shell: string } | 'none';

/** By button and modifiers, as `keyOf` spells them; `any` is for all other buttons. */
export type Bindings = Readonly<Record<string, Binding>>;

function keyOf({ button, modifiers = [] }: Click): string {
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
    : lookUp(NUMBERS, name);
  if (button === undefined || button > HIGHEST_BUTTON)
    throw unknownName('button', name, Object.keys(NUMBERS));
  const modifiers = parts.map((part) => {
    const modifier = lookUp(MODIFIER_ALIASES, part);
    if (!modifier) throw unknownName('modifier', part, Object.keys(MODIFIERS));
    return modifier;
  });
  return keyOf({ button, modifiers });
}

/** Reads `toggle_mute`, `set 50`, `run pavucontrol` or `none`. Throws a `FormatError`. */
function readBinding(typed: string): Binding {
  const [, shell] = /^\s*run\s+(\S[^]*)$/i.exec(typed) ?? [];
  if (shell !== undefined) return { shell };
  const [name, ...words] = splitWords(typed).map(({ text }) => text);
  const action = name?.toLowerCase();
  if (action === undefined || action === 'run')
    throw new FormatError('binds a button to nothing; write an action, "run COMMAND" or "none"');
  return action === 'none' ? 'none' : { action, words };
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

export function isPopover(binding: Binding | undefined): boolean {
  return typeof binding === 'object' && 'action' in binding && binding.action === 'popover';
}
