import { startOf } from '../system/data/characters';
import type { Block } from './block';
import { definedOnly } from '../system/data/defined-only';
import { outsideMarkup } from '../format/pango/escape';
import type { Text } from '../format/text';

export const MAX_TEXT_LENGTH = 16_384;
const MAX_NAME_LENGTH = 1024;
const MAX_WIDTH_PIXELS = 10_000;
const MAX_BORDER_PIXELS = 100;

/** What a block of the i3bar protocol can set. */
export type ProtocolBlock = Pick<Block, 'text'> & Partial<Omit<Block, 'id'>>;

function string(value: unknown, maxLength: number): string | undefined {
  return typeof value === 'string' ? startOf(value, maxLength) : undefined;
}

function text(value: unknown): Text | undefined {
  const source = string(typeof value === 'number' ? String(value) : value, MAX_TEXT_LENGTH);
  return source === undefined ? undefined : outsideMarkup(source);
}

function color(value: unknown): string | undefined {
  return typeof value === 'string' && /^#([\da-f]{2}){3,4}$/i.test(value) ? value : undefined;
}

function pixels(value: unknown, max: number): number | undefined {
  return typeof value === 'number' ? Math.max(0, Math.min(Math.round(value), max)) : undefined;
}

function flag(value: unknown): boolean | undefined {
  return typeof value === 'boolean' ? value : undefined;
}

function border(fields: Record<string, unknown>): Block['border'] {
  const borderColor = color(fields['border']);
  if (borderColor === undefined) return undefined;
  const side = (name: string): number => pixels(fields[`border_${name}`], MAX_BORDER_PIXELS) ?? 1;
  return {
    color: borderColor,
    top: side('top'),
    right: side('right'),
    bottom: side('bottom'),
    left: side('left'),
  };
}

/** Reads a block that another program wrote. A field that is missing or of the wrong kind is left out. */
export function fromProtocol(fields: Record<string, unknown>): ProtocolBlock {
  const { markup, min_width, align } = fields;
  const block: ProtocolBlock = {
    name: string(fields['name'], MAX_NAME_LENGTH),
    instance: string(fields['instance'], MAX_NAME_LENGTH),
    text: text(fields['full_text']) ?? [],
    shortText: text(fields['short_text']),
    markup: typeof markup === 'string' ? markup.toLowerCase() === 'pango' : undefined,
    urgent: flag(fields['urgent']),
    color: color(fields['color']),
    background: color(fields['background']),
    border: border(fields),
    minWidth: string(min_width, MAX_NAME_LENGTH) ?? pixels(min_width, MAX_WIDTH_PIXELS),
    align: align === 'left' || align === 'center' || align === 'right' ? align : undefined,
    separator: flag(fields['separator']),
    separatorBlockWidth: pixels(fields['separator_block_width'], MAX_WIDTH_PIXELS),
  };
  const unscaled = {
    minWidth: typeof block.minWidth === 'number',
    separatorBlockWidth: block.separatorBlockWidth !== undefined,
  };
  if (unscaled.minWidth || unscaled.separatorBlockWidth) block.unscaled = unscaled;
  return definedOnly(block);
}

export function isJsonObject(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}
