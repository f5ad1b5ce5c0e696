import type { Block, BlockState } from '../../blocks/block';
import { themed } from '../../format/color';
import { joinText, THEME_COLORS, type Text } from '../../format/text';

export type FormatName = 'i3bar' | 'dzen2' | 'xmobar' | 'lemonbar' | 'term' | 'none';

/** The parts of the config that shape a line. */
export interface LineStyle {
  /** Each format has its own default. */
  separator: string | undefined;
  separatorColor: string | undefined;
  colors: boolean;
  /** Whether a block with no text is printed all the same, separator included, as it is by i3status. */
  keepsEmptyBlocks: boolean;
}

/** An output format. */
export interface LineFormat {
  /** Printed before the first line. */
  opening: string;
  /** Printed before each later line. */
  joiner: string;
  /** Printed at exit. */
  closing: string;
  /** Without its line break. */
  line(blocks: readonly Block[], style: LineStyle): string;
}

/** i3status's defaults. */
const STATE_COLORS: Record<BlockState, string | undefined> = {
  normal: undefined,
  good: '#00FF00',
  degraded: '#FFFF00',
  bad: '#FF0000',
};

/** A span's colour. The status line has no theme, and so no accent. */
export function spanColor(color: string): string | undefined {
  if (color.startsWith('#')) return color;
  return color === 'muted' ? '#999999' : STATE_COLORS[color as BlockState];
}

/** A block's own `color` or `background`. */
export function blockColor(css: string | undefined): string | undefined {
  const name = css?.startsWith('var(') && THEME_COLORS.find((each) => themed(each) === css);
  return name ? spanColor(name) : css;
}

export function colorOf(block: Block): string | undefined {
  return blockColor(block.color) ?? (block.tinted ? STATE_COLORS[block.state] : undefined);
}

export function isEmpty(text: Text): boolean {
  return joinText(text) === '';
}

/** Puts the word that stands in for the block's icon before a text. */
export function tagged({ tag }: Block, text: Text): Text {
  return tag && !isEmpty(text) ? [{ outside: `${tag} ` }, ...text] : text;
}
