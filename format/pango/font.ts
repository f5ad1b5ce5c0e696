import { definedOnly } from '../../system/data/defined-only';
import { lookUp } from '../../system/data/look-up';
import { type SpanStyle } from './span';

const MAX_DESCRIPTION_LENGTH = 1024;
const MAX_SIZE = { pt: 150, px: 200, em: 10 };

const WEIGHTS: Record<string, string> = {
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

/** A bar's text runs one way, so these change nothing; but they are no part of the family's name. */
const GRAVITIES = /^(not-?rotated|south|upside-?down|north|rotated-?left|east|rotated-?right|west)$/i;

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

/** The names in a CSS `font-family`. */
export function familyNames(cssList: string): string[] {
  const names = Array.from(cssList.matchAll(/\s*(?:"([^"]*)"|'([^']*)'|([^,]+))/g), (match) =>
    (match[1] ?? match[2] ?? match[3] ?? '').trim(),
  );
  return names.filter(Boolean);
}

/** A weight's name, or its number. */
export function fontWeight(value: string): string | undefined {
  return /^([1-9]\d{0,2}|1000)$/.test(value) ? value : keyword(WEIGHTS, value);
}

/** `tnum=1, -liga` as a CSS `font-feature-settings`. */
export function fontFeatures(list: string): string | undefined {
  const features = list.split(',').flatMap((feature) => {
    const [, sign, tag, setting] =
      /^([-+]?)['"]?(\w{4})['"]?(?:\s*[= ]\s*(\d{1,3}|on|off))?$/.exec(feature.trim()) ?? [];
    return tag ? `"${tag}" ${setting ?? (sign === '-' ? 0 : 1)}` : [];
  });
  return features.join(', ') || undefined;
}

/** `wght=500,wdth=80` as a CSS `font-variation-settings`. */
function fontVariations(list: string): string | undefined {
  const axes = list.split(',').flatMap((axis) => {
    const [, tag, value] = /^(\w{4})=(-?\d{1,5}(?:\.\d+)?)$/.exec(axis) ?? [];
    return tag ? `"${tag}" ${value}` : [];
  });
  return axes.join(', ') || undefined;
}

function styleWord(word: string): SpanStyle | undefined {
  // `Normal` fits every property, so it must not undo a weight.
  if (word.toLowerCase() === 'normal' || GRAVITIES.test(word)) return {};
  const weight = word.startsWith('weight=') && fontWeight(word.slice('weight='.length));
  if (weight) return { fontWeight: weight };
  for (const [property, table] of STYLE_WORDS) {
    const value = keyword(table, word);
    if (value) return { [property]: value };
  }
  return undefined;
}

/**
 * Reads `FAMILY, FALLBACK STYLE-WORDS SIZE @AXES #FEATURES`, such as `DejaVu Sans Mono, Terminus Bold 10` or
 * `Inter 13px`, from the right as Pango does. i3's `pango:` may stand before it. Only what it names is set.
 */
export function parseFontDescription(description: string): SpanStyle {
  let rest = description
    .slice(0, MAX_DESCRIPTION_LENGTH)
    .replace(/^\s*pango:/, '')
    .trim();
  const lastWord = (separator = /[\s,]/): string => rest.split(separator).pop() ?? '';
  const drop = (word: string): void => void (rest = rest.slice(0, -word.length).trimEnd());
  const style: SpanStyle = {};

  for (let word = lastWord(/\s/); /^[@#]/.test(word); word = lastWord(/\s/)) {
    if (word.startsWith('@')) style.fontVariationSettings = fontVariations(word.slice(1));
    else style.fontFeatureSettings = fontFeatures(word.slice(1));
    drop(word);
  }
  const [, number, pixels] = /^(\d+\.?\d*|\.\d+)(px)?$/.exec(lastWord()) ?? [];
  if (number) {
    style.fontSize = fontSize(Number(number), pixels ? 'px' : 'pt');
    drop(lastWord());
  }
  for (let word = styleWord(lastWord()); word; word = styleWord(lastWord())) {
    Object.assign(style, word);
    drop(lastWord());
  }
  return definedOnly({ fontFamily: fontFamilies(rest), ...style });
}

/** The font of i3's stock config. i3 reports its global font for a bar that sets none, so this one is no choice. */
const I3_STOCK_FONT = 'pango:monospace 8';

/** i3's `font` as a Pango description. Chromium cannot draw X core fonts, so one of those gives only its size. */
export function descriptionOfI3Font(font: string | undefined): string | undefined {
  if (font === undefined || font === I3_STOCK_FONT) return undefined;
  const [, description] = /^(?:pango|xft):(.*)/.exec(font) ?? [];
  const pixelSize = Number(font.split('-')[7]);
  return description ?? (pixelSize > 0 ? `monospace ${pixelSize}px` : undefined);
}
