import type { BarFont } from '../../../config/config';
import type { SpanStyle } from '../../../format/pango';
import type { Density } from '../../display/display';
import type { ListedFont } from '../contract';
import { describeMatch, describePattern, weightToOpenType } from '../../../system/fonts/fontconfig';
import { readGlyphs, type Face } from '../../../system/fonts/freetype';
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
  'index',
  'file',
];
const FORMAT = FIELDS.map((field) => `%{${field}}`).join('\n');
const USUAL_POINTS = 12;
const PRINTABLE_ASCII: [number, number] = [0x20, 0x7e];
const LATIN_1 = Array.from({ length: 0x100 - 0x20 }, (_, index) => String.fromCharCode(0x20 + index));
/** Chromium gives these no width, whatever their font says. The joiners are left to it, as they shape their neighbours. */
const INVISIBLE = /[\u200b\u2060\ufeff]/;

interface Entry {
  font: ListedFont;
  face: Face;
}

/** What the `fonts` option comes to on this machine. It asks fontconfig, and warns, only after a change. */
export class FontList {
  private asked = '';
  private entries: Entry[] = [];
  /** Pages report each character only once, and never those of Latin-1. */
  private readonly shown = new Set(LATIN_1);
  fonts: ListedFont[] = [];

  constructor(private readonly warn: (message: string) => void) {}

  of(font: BarFont | undefined, screen: Density): ListedFont[] {
    const { patterns = [], dpi = screen.dpi } = font ?? {};
    const asked = JSON.stringify([patterns, dpi, screen.scale]);
    if (asked === this.asked) return this.fonts;
    this.asked = asked;
    try {
      this.entries = listFonts(patterns, dpi, screen.scale, this.warn);
      this.fonts = this.entries.map((entry) => entry.font);
      this.addGlyphs([...this.shown]);
    } catch (error) {
      this.warn(`cannot ask fontconfig for the list of fonts: ${(error as Error).message}`);
    }
    return this.fonts;
  }

  /** Adds the glyphs that the list has for these characters, and gives back the other characters. */
  provide(text: string): string {
    const characters = Array.from(text);
    for (const character of characters) this.shown.add(character);
    this.addGlyphs(characters);
    return characters.filter((each) => !this.fonts.some(({ glyphs }) => each in glyphs)).join('');
  }

  private addGlyphs(characters: readonly string[]): void {
    for (const entry of this.entries) {
      const { font, face } = entry;
      const isBitmap = font.bitmapMiddle !== undefined;
      const wanted = characters.filter((each) => isBitmap || INVISIBLE.test(each));
      const read = wanted.length > 0 ? readGlyphs(face, wanted) : undefined;
      const added = Object.entries(read?.glyphs ?? {}).filter(([, { advance }]) => isBitmap || advance > 0);
      if (added.length === 0) continue;
      entry.font = { ...font, glyphs: { ...font.glyphs, ...Object.fromEntries(added) } };
      this.fonts = this.entries.map((each) => each.font);
    }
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

/** The width of a space in the first font that has one, as a CSS variable. */
export function spaceVariableOf(fonts: readonly ListedFont[]): Record<string, string> {
  const space = fonts.find((font) => font.space !== undefined)?.space;
  return space === undefined ? {} : { '--listed-space': `${space}px` };
}

function listFonts(
  written: readonly string[],
  dpi: number,
  scale: number,
  warn: (message: string) => void,
): Entry[] {
  let firstSize: number | undefined;
  return written.slice(0, MAX_FONTS).map((typed): Entry => {
    const [pattern = '', offset = ''] = typed.split(';');
    const described = describeMatch(pattern, FORMAT);
    if (described === undefined) warn(`fontconfig cannot read the font "${pattern}"`);
    const fields = (described ?? describeMatch('', FORMAT) ?? '').split('\n');
    const [family = '', points, pixels, scalable, format = '', weight = '', slant, width] = fields;
    const [charset = '', index, file = ''] = fields.slice(-3);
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
    const face = { file, index: Number(index), pixels: Math.min(Math.round(size), MAX_PIXELS) };
    const isOutline = isScalable && /^(TrueType|CFF)$/.test(format);
    const read = isOutline || !isScalable ? readGlyphs(face, [' ']) : undefined;
    const [bitmap, space] = [isScalable ? undefined : read, read?.glyphs[' ']];
    if (!isOutline && !bitmap) warn(`Lintel cannot draw the ${format} font ${family}`);
    const font: ListedFont = {
      family: isOutline ? family : standIn(),
      size: face.pixels / scale,
      weight: weightToOpenType(/^\d/.test(weight) ? parseInt(weight) : REGULAR),
      italic: Number(slant) > 0,
      stretch: Number(width) || 100,
      offset: (parseInt(offset) || 0) / scale,
      ranges: isOutline || bitmap ? ranges : ranges.some(hasLetters) ? [PRINTABLE_ASCII] : [],
      space: space && space.advance / scale,
      glyphs: {},
      pixels: face.pixels,
      bitmapMiddle: bitmap && bitmap.middle / scale,
    };
    return { font, face };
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
