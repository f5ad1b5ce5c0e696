import type { Files } from '../../system/files';
import type { KeyboardAction, KeyboardValue } from '.';

export interface Layout {
  /** XKB's code, such as `fr`. */
  code: string;
  /** Such as `bepo`. */
  variant: string | null;
  /** The code, with what it takes to tell it from the other layouts: `us-dvorak`. */
  label: string;
  /** Such as `French (BEPO)`. */
  name: string;
}

type Identity = Pick<Layout, 'code' | 'variant'>;

/** `macintosh_vndr/fr(bepo):2`: a vendor's folder, the layout, its variant and the group. */
const INCLUDE = /^(?:[\w-]+\/)*([\w-]+)(?:\(([^)]*)\))?(?::([1-4]))?$/;
/** The files that the rules include beside the layouts, for the model and the options. */
const NO_LAYOUT =
  /^(pc|inet|apple|olpc|latin|empty|altwin|capslock|compose|ctrl|eurosign|group|keypad|kpdl|level[235]|nbsp|parens|rupeesign|shift|srvr_ctrl|terminate|typo)$/;

/**
 * The layout of each group, from a keymap's symbols name such as `pc+us+fr(bepo):2+inet(evdev)`. That name
 * belongs to the keymap in use, whereas `_XKB_RULES_NAMES` tells only what setxkbmap last asked for.
 */
function parseSymbols(symbols: string): (Identity | undefined)[] {
  const includes = symbols.split(/[+|]/);
  const groups: (Identity | undefined)[] = [];
  // A single word is a name that the keymap's author chose.
  if (includes.length === 1) return groups;
  for (const include of includes) {
    const [, code, variant, group = '1'] = INCLUDE.exec(include) ?? [];
    if (code === undefined || NO_LAYOUT.test(code)) continue;
    groups[Number(group) - 1] ??= { code, variant: variant && variant !== 'basic' ? variant : null };
  }
  return groups;
}

/** Looks a layout up by its name in the text of `rules/evdev.lst`. */
function findInRules(rules: string, name: string): Identity | undefined {
  let section = '';
  for (const line of rules.split('\n')) {
    if (line.startsWith('!')) section = line.slice(1).trim();
    if (!line.endsWith(` ${name}`)) continue;
    const [first = '', second, ...rest] = line.slice(0, -name.length).trim().split(/\s+/);
    if (section === 'layout' && second === undefined) return { code: first, variant: null };
    if (section === 'variant' && second?.endsWith(':') && rest.length === 0)
      return { code: second.slice(0, -1), variant: first };
  }
  return undefined;
}

/** The shortest words that tell the layouts apart: the code, then with the variant, then with the number. */
function labelsOf(layouts: readonly Identity[]): string[] {
  const isShared = (word: string, words: string[]): boolean =>
    words.indexOf(word) !== words.lastIndexOf(word);
  const codes = layouts.map(({ code }) => code);
  return layouts
    .map(({ code, variant }) => (variant && isShared(code, codes) ? `${code}-${variant}` : code))
    .map((label, index, labels) => (isShared(label, labels) ? `${label}-${index + 1}` : label));
}

/** One layout for each of `names`, which has an empty text for a group without a name. */
export async function identifyLayouts(
  symbols: string,
  names: string[],
  rulesText: () => Promise<string>,
): Promise<Layout[]> {
  const included = parseSymbols(symbols);
  const rules = names.some((name, group) => name && !included[group]) ? await rulesText() : '';
  const layouts = names.map((name, group) => {
    const known = included[group] ?? (name ? findInRules(rules, name) : undefined);
    const { code, variant } = known ?? { code: name || String(group + 1), variant: null };
    return { code, variant, name: name || code };
  });
  const labels = labelsOf(layouts);
  return layouts.map((layout, group) => ({ ...layout, label: labels[group] ?? layout.code }));
}

/** The index of the layout that a number from 1, a label or a code stands for. Throws if there is none. */
export function indexOfLayout(layouts: readonly Layout[], wanted: string): number {
  const labels = layouts.map(({ label }) => label);
  const found = [layouts.map((_, index) => `${index + 1}`), labels, layouts.map(({ code }) => code)]
    .map((names) => names.indexOf(wanted))
    .find((index) => index >= 0);
  if (found === undefined)
    throw new Error(`there is no layout "${wanted}"; the keyboard has ${labels.join(', ')}`);
  return found;
}

export async function readRules(files: Files): Promise<string> {
  return (await files.read('/usr/share/X11/xkb/rules/evdev.lst').catch(() => null)) ?? '';
}

/** The index of the layout that an action leads to. */
export function layoutAfter({ layouts, current }: KeyboardValue, action: KeyboardAction): number {
  const count = layouts.length;
  return 'to' in action
    ? indexOfLayout(layouts, action.to)
    : (((current + action.by) % count) + count) % count;
}
