import { shellWord } from '../../../blocks/shell';
import { definedOnly } from '../../../system/data/defined-only';
import { lookUp } from '../../../system/data/look-up';
import { MAX_CHARACTERS, MAX_MARK_NUMBER } from '../../../format/parse/settings';
import { quoteWord } from '../../../format/parse/words';
import { moduleActionOf } from '../../../format/tags/actions';
import { readTags, type Tag } from '../../../format/tags/read';
import type { BarContext } from '../bar-context';
import type { Section } from '../section';
import type { Length } from '../units';
import { commandOf, type Reference } from './commands';
import {
  clamp,
  group,
  onlyIf,
  showsSomething,
  space,
  tagged,
  tags,
  whenAny,
  type Content,
  type Item,
} from './items';
import { Writer } from './writer';

/** A module's section, on its bar. */
export interface Source {
  name: string;
  section: Section;
  bar: BarContext;
  /** The name of the variable for each template that the module's commands have used so far. */
  variables?: Map<string, string>;
}

/** By the name between the percent signs. */
export type Tokens = Readonly<Record<string, Content>> | ((name: string) => Content | undefined);

export type Colors = Partial<Record<'color' | 'background' | 'underline' | 'overline', string>>;

export interface Style extends Colors {
  font?: number;
  paddingLeft?: Length;
  paddingRight?: Length;
  marginLeft?: Length;
  marginRight?: Length;
  /** A span's settings for the least and the most characters. */
  fit?: string;
}

const TOKEN = /%([a-z][\w-]*)(?::(-?\d*)(?::(\d*)(?::([^%]*))?)?)?%/y;
/** A token can stand for many, as a date does. */
const MAX_PIECES = 1000;
const ELLIPSIS = '...';

/** The colours and the font that `key-foreground` and its like set. */
export function readLook(section: Section, bar: BarContext, key: string): Style {
  const font = Math.trunc(section.number(`${key}-font`) ?? 0);
  return definedOnly({
    color: section.color(`${key}-foreground`, bar.foreground),
    background: section.color(`${key}-background`, bar.background),
    underline: section.color(`${key}-underline`, bar.underline.color),
    overline: section.color(`${key}-overline`, bar.overline.color),
    font: font > 0 && font <= MAX_MARK_NUMBER ? font : undefined,
  });
}

export function readStyle({ section, bar }: Source, key: string): Style {
  const side = (name: string, edge: string): Length | undefined => {
    const both = section.length(`${key}-${name}`);
    const length = section.length(`${key}-${name}-${edge}`) ?? both;
    return length?.amount ? length : undefined;
  };
  const [minlen, most] = ['minlen', 'maxlen'].map((name) => count(section.number(`${key}-${name}`)));
  // Polybar counts a label's tags among its characters.
  const least = minlen && count(minlen - lengthOfTags(section.text(key) ?? ''));
  const align = section.choice(`${key}-alignment`, ['left', 'center', 'right']) ?? 'left';
  const ellipsis = (section.flag(`${key}-ellipsis`) ?? true) ? ELLIPSIS : '';
  const fit = [least && `width=${least} align=${align}`, most && `cut=${most} ellipsis='${ellipsis}'`];
  return definedOnly({
    ...readLook(section, bar, key),
    paddingLeft: side('padding', 'left'),
    paddingRight: side('padding', 'right'),
    marginLeft: side('margin', 'left'),
    marginRight: side('margin', 'right'),
    fit: fit.filter(Boolean).join(' ') || undefined,
  });
}

function lengthOfTags(text: string): number {
  const shown = readTags(text, () => {}).filter((part) => typeof part === 'string');
  return Array.from(text).length - Array.from(shown.join('')).length;
}

function count(amount: number | undefined): number {
  return clamp(Math.trunc(amount || 0), 0, MAX_CHARACTERS);
}

export function openColors({ color, background, underline, overline }: Colors): Item {
  const colors = Object.entries(definedOnly({ color, background, underline, overline }));
  return tags(
    ...colors.flatMap(([name, each]): Tag[] => {
      const paint = { paint: name as keyof Colors, color: each };
      return name === 'underline' || name === 'overline' ? [paint, { line: name, turn: 'on' }] : [paint];
    }),
  );
}

/** As in polybar, what follows has the bar's colours, not those that held before. */
export function closeColors(colors: Colors): Item {
  return tags(
    ...(['color', 'background'] as const).flatMap((paint): Tag[] => (colors[paint] ? [{ paint }] : [])),
    ...(['underline', 'overline'] as const).flatMap((line): Tag[] =>
      colors[line] ? [{ line, turn: 'off' }] : [],
    ),
  );
}

/** A label with no text has no padding either. */
export function styled({ items, when }: Content, style: Style): Item[] {
  if (items.length === 0) return [];
  const text = style.fit ? [group(`span ${style.fit}`, items)] : items;
  const isSpaced = style.paddingLeft ?? style.paddingRight ?? style.marginLeft ?? style.marginRight;
  return onlyIf(isSpaced ? when : undefined, [
    ...space(style.marginLeft),
    openColors(style),
    ...space(style.paddingLeft),
    ...(style.font ? [tags({ font: style.font }), ...text, tags({ font: 0 })] : text),
    ...space(style.paddingRight),
    closeColors(style),
    ...space(style.marginRight),
  ]);
}

/** The label at `key`. `usual` gives what its own keys leave unset. */
export function readLabel(
  source: Source,
  key: string,
  fallback = '',
  tokens: Tokens = {},
  usual?: Style,
): Content {
  const text = withTokens(source, key, source.section.text(key) ?? fallback, tokens);
  return { items: styled(text, { ...usual, ...readStyle(source, key) }), when: text.when };
}

/** Tags are read first, so nothing that a token stands for can be part of one. */
export function withTokens(source: Source, key: string, text: string, tokens: Tokens): Content {
  const { section } = source;
  // The colons of a token's widths do not end an action's command.
  const masked = text.replace(new RegExp(TOKEN, 'g'), (whole, name: string) =>
    tokenNamed(name, tokens) ? whole.replaceAll(':', '\0') : whole,
  );
  const split = (typed: string): Content[] => splitAtTokens(typed.replaceAll('\0', ':'), tokens);
  const parts = tagged(masked, section, key).flatMap((item) =>
    typeof item === 'string' ? split(item) : [{ items: [withFilledActions(source, item, split)] }],
  );
  if (parts.reduce((total, { items }) => total + items.length, 0) > MAX_PIECES) {
    section.warn(key, `${key} is ignored: it has more than ${MAX_PIECES} tags, tokens and texts`);
    return { items: [] };
  }
  return {
    items: parts.flatMap(({ items }) => items),
    when: whenAny(parts.filter(({ items }) => showsSomething(items))),
  };
}

/** `split` gives the pieces of a command. What is not the user's own text reaches it in a variable. */
export function withFilledActions(
  { bar, variables = new Map() }: Source,
  item: Item,
  split: (command: string) => Content[],
): Item {
  const partOf = ({ items, isTyped }: Content): string | Reference => {
    if (isTyped) return items.join('');
    const template = new Writer(bar, () => undefined).write(items);
    const variable = variables.get(template) ?? `TOKEN_${variables.size + 1}`;
    variables.set(template, variable);
    return { variable };
  };
  const fill = (command: string): string => {
    const hasTokens = split(command).some(({ isTyped }) => !isTyped);
    // An action's own data cannot be a variable.
    const { module = '', action, data = '' } = (hasTokens && moduleActionOf(command)) || {};
    const shell = action ? `lintel msg action ${shellWord(module)} ${action} ${shellWord(data)}` : command;
    return commandOf(split(shell).map(partOf));
  };
  if (typeof item === 'string' || !('tags' in item)) return item;
  return tags(
    ...item.tags.map((tag) =>
      typeof tag === 'object' && 'command' in tag ? { ...tag, command: fill(tag.command) } : tag,
    ),
  );
}

function tokenNamed(name: string, tokens: Tokens): Content | undefined {
  return typeof tokens === 'function' ? tokens(name) : lookUp(tokens, name);
}

/** A token that is not known stays as typed. */
function splitAtTokens(text: string, tokens: Tokens): Content[] {
  const parts: Content[] = [];
  let start = 0;
  for (let at = text.indexOf('%'); at >= 0; at = text.indexOf('%', Math.max(at + 1, start))) {
    TOKEN.lastIndex = at;
    const [whole = '', name = '', min = '', max = '', suffix = ''] = TOKEN.exec(text) ?? [];
    const token = tokenNamed(name, tokens);
    if (!whole || !token) continue;
    if (at > start) parts.push({ items: [text.slice(start, at)], isTyped: true });
    parts.push(fitted(token, min, count(Number(max)), suffix));
    start = at + whole.length;
  }
  return start < text.length ? [...parts, { items: [text.slice(start)], isTyped: true }] : parts;
}

function fitted(token: Content, min: string, max: number, suffix: string): Content {
  const width = count(Math.abs(Number(min)));
  const padding = min.startsWith('0') ? 'zeros' : `align=${min.startsWith('-') ? 'left' : 'right'}`;
  const settings = [
    width > 0 && `width=${width} ${padding}`,
    max > 0 && max >= width && `keep=${max} ellipsis=${quoteWord(suffix)}`,
  ].filter(Boolean);
  if (settings.length === 0) return token;
  return {
    items: [group(`span ${settings.join(' ')}`, token.items)],
    when: width > 0 ? undefined : token.when,
  };
}
