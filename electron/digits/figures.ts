import { isSameData } from '../../data/same-data';
import type { Span } from '../../format/pango';
import { FIGURE_SPACE } from '../../format/text';
import type { BlocksContract, TextView } from '../bar/contract';
import type { Region } from './contract';

export type Blocks = BlocksContract['state'];
export type Field = `text:${string}` | `sparkline:${string}`;

/** A text or a sparkline, taken apart. */
export interface Figures {
  digits: string;
  /** All but the digits. */
  shape: string;
}

export function fieldOf({ block, part }: Pick<Region, 'block' | 'part'>): Field {
  return part === 'sparkline' ? `sparkline:${block}` : `text:${block}`;
}

export function blockOf(field: Field): string {
  return field.slice(field.indexOf(':') + 1);
}

export function figuresOf(blocks: Blocks, { block, part }: Pick<Region, 'block' | 'part'>): Figures {
  if (part === 'sparkline') {
    const digits = blocks[`sparkline:${block}`] ?? '';
    return { digits, shape: String(digits.length) };
  }
  const spans = blocks[`text:${block}`]?.[part] ?? [];
  return {
    digits: spans.map(({ text }) => text.replaceAll(/\D/g, '')).join(''),
    shape: JSON.stringify(spans.map((span) => ({ ...span, text: span.text.replaceAll(/\d/g, '0') }))),
  };
}

/** The fields that differ in their digits or in the blanks that pad them, or `undefined` if anything else differs. */
export function changedFigures(before: Blocks, after: Blocks): Field[] | undefined {
  const keys = Object.keys(after) as (keyof Blocks)[];
  if (keys.length !== Object.keys(before).length) return undefined;
  const fields: Field[] = [];
  for (const key of keys) {
    const [old, fresh] = [before[key], after[key]];
    if (isSameData(old, fresh)) continue;
    if (old === undefined || fresh === undefined) return undefined;
    const isAlike = key.startsWith('text:')
      ? isAlikeText(old as TextView, fresh as TextView)
      : key.startsWith('sparkline:') && (old as string).length === (fresh as string).length;
    if (!isAlike) return undefined;
    fields.push(key as Field);
  }
  return fields;
}

const NUMERAL = new RegExp(`[\\d${FIGURE_SPACE}]`, 'g');

function isAlikeText(one: TextView, other: TextView): boolean {
  const blurred = (spans: readonly Span[] | undefined): Span[] | undefined =>
    spans?.map((span) => ({ ...span, text: span.text.replace(NUMERAL, '0') }));
  return (
    isSameData(blurred(one.full), blurred(other.full)) && isSameData(blurred(one.short), blurred(other.short))
  );
}
