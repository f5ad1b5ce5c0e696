import { lookUp, type SpanStyle } from './span';

const MAX_DESCRIPTION_LENGTH = 1024;
const MAX_SIZE = { pt: 150, px: 200, em: 10 };

export const WEIGHTS: Record<string, string> = {
  thin: '100',
  ultralight: '200',
  extralight: '200',
  light: '300',
  semilight: '350',
  demilight: '350',
  book: '380',
  normal: '400',
  regular: '400',
  medium: '500',
  semibold: '600',
  demibold: '600',
  bold: '700',
  ultrabold: '800',
  extrabold: '800',
  heavy: '900',
  black: '900',
  ultraheavy: '1000',
  extraheavy: '1000',
  ultrablack: '1000',
  extrablack: '1000',
};

export const SLANTS: Record<string, string> = {
  normal: 'normal',
  roman: 'normal',
  italic: 'italic',
  oblique: 'oblique',
};

export const VARIANTS: Record<string, string> = {
  normal: 'normal',
  smallcaps: 'small-caps',
  allsmallcaps: 'all-small-caps',
  petitecaps: 'petite-caps',
  allpetitecaps: 'all-petite-caps',
  unicase: 'unicase',
  titlecaps: 'titling-caps',
};

export const STRETCHES: Record<string, string> = {
  ultracondensed: 'ultra-condensed',
  extracondensed: 'extra-condensed',
  condensed: 'condensed',
  semicondensed: 'semi-condensed',
  normal: 'normal',
  semiexpanded: 'semi-expanded',
  expanded: 'expanded',
  extraexpanded: 'extra-expanded',
  ultraexpanded: 'ultra-expanded',
};

const STYLE_WORDS = [
  ['fontWeight', WEIGHTS],
  ['fontStyle', SLANTS],
  ['fontVariant', VARIANTS],
  ['fontStretch', STRETCHES],
] as const;

/** Fontconfig's aliases, which CSS knows only unquoted. */
const GENERIC_FAMILIES: Record<string, string> = {
  sans: 'sans-serif',
  sansserif: 'sans-serif',
  serif: 'serif',
  mono: 'monospace',
  monospace: 'monospace',
  cursive: 'cursive',
  fantasy: 'fantasy',
  systemui: 'system-ui',
};

/** Pango takes its keywords in any case, with or without hyphens. */
export function keyword(table: Readonly<Record<string, string>>, word: string): string | undefined {
  return lookUp(table, word.toLowerCase().replace(/[-_]/g, ''));
}

export function fontSize(size: number, unit: keyof typeof MAX_SIZE): string | undefined {
  const rounded = Number(Math.min(size, MAX_SIZE[unit]).toFixed(3));
  return rounded > 0 ? `${rounded}${unit}` : undefined;
}

/** A list with commas as a CSS `font-family`. Nothing in a name can end its quotes. */
export function fontFamilies(list: string): string | undefined {
  const names = list.split(',').map((name) => name.replace(/["\\\0-\x1f\x7f]/g, '').trim());
  const families = names.filter(Boolean).map((name) => keyword(GENERIC_FAMILIES, name) ?? `"${name}"`);
  return families.join(', ') || undefined;
}

function styleWord(word: string): SpanStyle | undefined {
  for (const [property, table] of STYLE_WORDS) {
    const value = keyword(table, word);
    if (value) return { [property]: value };
  }
  return undefined;
}

/**
 * Reads `FAMILY, FALLBACK STYLE-WORDS SIZE`, such as `DejaVu Sans Mono, Terminus Bold 10` or `Inter 13px`, from
 * the right as Pango does. i3's `pango:` may stand before it. Only what it names is set.
 */
export function parseFontDescription(description: string): SpanStyle {
  let rest = description
    .slice(0, MAX_DESCRIPTION_LENGTH)
    .replace(/^\s*pango:/, '')
    .replace(/(\s[@#]\S*)+\s*$/, '')
    .trim();
  const lastWord = (): string => rest.split(/[\s,]/).pop() ?? '';
  const dropLastWord = (): void => void (rest = rest.slice(0, -lastWord().length).trimEnd());
  const style: SpanStyle = {};

  const [, number, pixels] = /^(\d+\.?\d*|\.\d+)(px)?$/.exec(lastWord()) ?? [];
  if (number) {
    const size = fontSize(Number(number), pixels ? 'px' : 'pt');
    if (size) style.fontSize = size;
    dropLastWord();
  }
  for (let word = styleWord(lastWord()); word; word = styleWord(lastWord())) {
    // `Normal` fits every property, so it must not undo a weight.
    if (lastWord().toLowerCase() !== 'normal') Object.assign(style, word);
    dropLastWord();
  }
  const families = fontFamilies(rest);
  return families ? { fontFamily: families, ...style } : style;
}
