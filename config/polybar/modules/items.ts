// What polybar's builder would put out, with the values left open. `writer.ts` makes a template of it.
import { MAX_CHARACTERS } from '../../../format/parse/settings';
import { readTags, type Tag } from '../../../format/tags/read';
import { quote } from '../../problems';
import type { Section } from '../section';
import type { Length } from '../units';

/** A string is the user's text. */
export type Item = string | { tags: Tag[] } | { code: string } | Group;

/** Such as an `{if}`: each part has what stands in its opening braces. */
export interface Group {
  parts: [head: string, items: Item[]][];
}

/** What a `%token%` or a format's `<tag>` stands for. With `when`, it is empty unless that condition holds. */
export interface Content {
  items: Item[];
  when?: string;
  /** It is the text between tokens. */
  isTyped?: boolean;
}

export function tags(...list: Tag[]): Item {
  return { tags: list };
}

/** `inside` is what stands in the braces. */
export function value(inside: string, ...after: Item[]): Content {
  return { items: [{ code: `{${inside}}` }, ...after] };
}

/** A text that may be empty. */
export function textValue(name: string): Content {
  return { ...value(name), when: name };
}

export function wholeNumber(name: string): Content {
  return value(`${name} digits=0 bare`);
}

export function group(head: string, items: Item[]): Group {
  return { parts: [[head, items]] };
}

export function onlyIf(condition: string | undefined, items: Item[]): Item[] {
  return condition === undefined || items.length === 0 ? items : [group(`if ${condition}`, items)];
}

/** The first case whose condition holds. */
export function firstOf(cases: [condition: string, items: Item[]][], otherwise: Item[]): Item[] {
  if (cases.length === 0) return otherwise;
  const parts: Group['parts'] = cases.map(([condition, items], at) => [
    `${at ? 'elif' : 'if'} ${condition}`,
    items,
  ]);
  return [{ parts: otherwise.length > 0 ? [...parts, ['else', otherwise]] : parts }];
}

/** `undefined` if one of them is always there. */
export function whenAny(contents: readonly Content[]): string | undefined {
  if (contents.length === 0 || contents.some(({ when }) => when === undefined)) return undefined;
  return [...new Set(contents.map(({ when }) => when))].join(' or ');
}

export function space(length: Length | undefined): Item[] {
  if (!length || length.amount <= 0) return [];
  return [
    length.unit === 'px'
      ? tags({ offset: length.amount })
      : ' '.repeat(Math.min(length.amount, MAX_CHARACTERS)),
  ];
}

/** `binding` is one of the block's own actions. */
export function clickable(binding: string, items: Item[]): Item[] {
  return [tags({ button: 'left', command: OWN_ACTION + binding }), ...items, tags('end-action')];
}

/** Starts a command that is a binding already. */
export const OWN_ACTION = '#.';

/** A text of the config, with its `%{…}` tags. `key` is where it stands. */
export function tagged(text: string, section: Section, key: string): Item[] {
  const rejected = (typed: string): void => section.warn(key, `${key}: the tag ${quote(typed)} is left out`);
  return readTags(text, rejected).map((part) => (typeof part === 'string' ? part : { tags: part }));
}

/** Whether anything in it takes room. */
export function showsSomething(items: readonly Item[]): boolean {
  return items.some((item) => {
    if (typeof item === 'string') return item !== '';
    return !('tags' in item) || item.tags.some((tag) => typeof tag === 'object' && 'offset' in tag);
  });
}

export function clamp(amount: number, min: number, max: number): number {
  return Math.min(Math.max(amount, min), max);
}
