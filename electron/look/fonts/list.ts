import type { BarFont } from '../../../config/config';
import type { SpanStyle } from '../../../format/pango';
import type { Density } from '../../display/display';
import type { ListedFont } from '../contract';
import { describeMatch, describePattern, weightToOpenType } from '../../../system/fonts/fontconfig';
import { cssString } from '../../../system/fonts/names';

const POINTS_PER_INCH = 72;
const REGULAR = 80;
const MAX_FONTS = 64;
const MAX_PIXELS = 1000;
const FIELDS = [
  'family[0]',
  'size',
  'pixelsize',
  'scalable',
  'fontformat',
  'weight',
  'slant',
  'width',
  'charset',
];
const FORMAT = FIELDS.map((field) => `%{${field}}`).join('\n');
const USUAL_POINTS = 12;
const PRINTABLE_ASCII: [number, number] = [0x20, 0x7e];

/** What the `fonts` option comes to on this machine. It asks fontconfig, and warns, only after a change. */
export class FontList {
  private asked = '';
  private fonts: ListedFont[] = [];

  constructor(private readonly warn: (message: string) => void) {}

  of(font: BarFont | undefined, screen: Density): ListedFont[] {
    const { patterns = [], dpi = screen.dpi } = font ?? {};
    const asked = JSON.stringify([patterns, dpi, screen.scale]);
    if (asked === this.asked) return this.fonts;
    this.asked = asked;
    try {
      this.fonts = listFonts(patterns, dpi, screen.scale, this.warn);
    } catch (error) {
      this.warn(`cannot ask fontconfig for the list of fonts: ${(error as Error).message}`);
    }
    return this.fonts;
  }
}

/** The first of the list is also the font of all that is not a block's text. */
export function styleOf({ family, size, weight, italic }: ListedFont): SpanStyle {
  return {
    fontFamily: cssString(family),
    fontSize: `${size}px`,
    fontWeight: String(weight),
    fontStyle: italic ? 'italic' : undefined,
  };
}

function listFonts(
  written: readonly string[],
  dpi: number,
  scale: number,
  warn: (message: string) => void,
): ListedFont[] {
  let firstSize: number | undefined;
  return written.slice(0, MAX_FONTS).map((typed): ListedFont => {
    const [pattern = '', offset = ''] = typed.split(';');
    const described = describeMatch(pattern, FORMAT);
    if (described === undefined) warn(`fontconfig cannot read the font "${pattern}"`);
    const [family = '', points, pixels, scalable, format = '', weight = '', slant, width, charset = ''] = (
      described ??
      describeMatch('', FORMAT) ??
      ''
    ).split('\n');
    const isScalable = scalable === 'True';
    // As in polybar, a scalable font goes by its points even if the pattern gave a `pixelsize`.
    const matched = (isScalable ? (Number(points) * dpi) / POINTS_PER_INCH : Number(pixels)) || 1;
    // For a font of pictures, such as colour emoji, fontconfig gives the size at which they are stored.
    const isPictures = isScalable && describeMatch(pattern, '%{outline}') === 'False';
    const size = isPictures
      ? (sizeNamed(pattern, dpi) ?? firstSize ?? Math.min(matched, (USUAL_POINTS * dpi) / POINTS_PER_INCH))
      : matched;
    firstSize ??= size;
    const ranges = charset.split(' ').flatMap(rangeOf);
    const isDrawable = isScalable && /^(TrueType|CFF)$/.test(format);
    if (!isDrawable) warn(`the font ${family} is a bitmap or Type 1 font, which Lintel cannot draw`);
    return {
      family: isDrawable ? family : standIn(),
      size: Math.min(Math.round(size), MAX_PIXELS) / scale,
      weight: weightToOpenType(/^\d/.test(weight) ? parseInt(weight) : REGULAR),
      italic: Number(slant) > 0,
      stretch: Number(width) || 100,
      offset: (parseInt(offset) || 0) / scale,
      ranges: isDrawable ? ranges : ranges.some(hasLetters) ? [PRINTABLE_ASCII] : [],
    };
  });
}

/** The pixels that a pattern asks for, if it does. */
function sizeNamed(pattern: string, dpi: number): number | undefined {
  const [points = 0, pixels] = (describePattern(pattern, '%{size} %{pixelsize}') ?? '')
    .split(' ')
    .map(Number);
  return (points * dpi) / POINTS_PER_INCH || pixels || undefined;
}

function standIn(): string {
  return describeMatch('monospace:scalable=true', '%{family[0]}') ?? '';
}

function hasLetters([first, last]: readonly [number, number]): boolean {
  return first <= 0x61 && last >= 0x7a;
}

/** Fontconfig spells them as `20-7e` or `a9`. */
function rangeOf(word: string): [number, number][] {
  const [first = NaN, last = first] = word.split('-').map((digits) => parseInt(digits, 16));
  return Number.isNaN(first) ? [] : [[first, last]];
}
