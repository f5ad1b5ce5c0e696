import { definedOnly } from '../../system/data/defined-only';
import { lookUp } from '../../system/data/look-up';
import { parseAlpha, parseColor, withAlpha } from './color';
import {
  fontFamilies,
  fontFeatures,
  fontSize,
  fontWeight,
  keyword,
  parseFontDescription,
  SLANTS,
  STRETCHES,
  VARIANTS,
} from './font';
import { type SpanStyle } from './span';

/** What the open tags add up to. Scale, alpha and lines are kept apart because inner tags combine with them. */
export interface Look extends SpanStyle {
  /** Multiplies `fontSize`, even one that an inner tag sets. */
  scale?: number;
  alpha?: number;
  backgroundAlpha?: number;
  underline?: boolean;
  overline?: boolean;
  strikethrough?: boolean;
}

type Attribute = (value: string, outer: Look) => Look;

const UNITS_PER_POINT = 1024;
const SIZE_STEP = 1.2;
const NAMED_SIZES = ['xx-small', 'x-small', 'small', 'medium', 'large', 'x-large', 'xx-large'];
const MAX_SHIFT_PIXELS = 100;
/** A description sets these even if it does not name them, so `font="Icons"` on a bold bar is not bold. */
const PLAIN_FONT = { fontWeight: '400', fontStyle: 'normal', fontStretch: 'normal', fontVariant: 'normal' };
const LINE_STYLES: Record<string, string> = {
  double: 'double',
  doubleline: 'double',
  error: 'wavy',
  errorline: 'wavy',
};
const TRANSFORMS = { none: 'none', lowercase: 'lowercase', uppercase: 'uppercase', capitalize: 'capitalize' };

/** Pango units, or points with `pt`. */
function points(value: string): number {
  const [, number, unit] = /^([-+]?\d{1,9}(?:\.\d+)?)(pt)?$/.exec(value) ?? [];
  return Number(number) / (unit ? 1 : UNITS_PER_POINT);
}

/** Pango scales only font sizes by the dpi. In any other length, its point is one device pixel. */
function shift(value: string): string | undefined {
  const limited = Math.max(-MAX_SHIFT_PIXELS, Math.min(points(value), MAX_SHIFT_PIXELS));
  return Number.isNaN(limited) ? undefined : `${Number(limited.toFixed(3))}px`;
}

function size(value: string, { scale = 1 }: Look): Look {
  if (value === 'larger') return { scale: scale * SIZE_STEP };
  if (value === 'smaller') return { scale: scale / SIZE_STEP };
  if (value.endsWith('%')) return { scale: Math.max(Number(value.slice(0, -1)), 0) / 100 || undefined };
  if (!NAMED_SIZES.includes(value)) return { fontSize: fontSize(points(value), 'pt') };
  return { scale: SIZE_STEP ** (NAMED_SIZES.indexOf(value) - NAMED_SIZES.indexOf('medium')) };
}

/** Each attribute under all its names. */
const ATTRIBUTES: [names: string, read: Attribute][] = [
  ['font font_desc', (value) => ({ ...PLAIN_FONT, ...parseFontDescription(value) })],
  ['font_family face', (value) => ({ fontFamily: fontFamilies(value) })],
  ['font_size size', size],
  ['font_style style', (value) => ({ fontStyle: keyword(SLANTS, value) })],
  ['font_weight weight', (value) => ({ fontWeight: fontWeight(value) })],
  ['font_variant variant', (value) => ({ fontVariant: keyword(VARIANTS, value) })],
  ['font_stretch stretch', (value) => ({ fontStretch: keyword(STRETCHES, value) })],
  ['font_features', (value) => ({ fontFeatureSettings: fontFeatures(value) })],
  ['foreground fgcolor color', (value) => ({ color: parseColor(value) })],
  ['background bgcolor', (value) => ({ backgroundColor: parseColor(value) })],
  ['alpha fgalpha', (value) => ({ alpha: parseAlpha(value) })],
  ['background_alpha bgalpha', (value) => ({ backgroundAlpha: parseAlpha(value) })],
  [
    'underline',
    (value) => ({
      underline: value !== 'none',
      textDecorationStyle: keyword(LINE_STYLES, value),
      textUnderlinePosition: value === 'low' ? 'under' : undefined,
    }),
  ],
  ['overline', (value) => ({ overline: value !== 'none' })],
  ['strikethrough', (value) => ({ strikethrough: /^(true|yes|t|y)$/.test(value) })],
  [
    'underline_color overline_color strikethrough_color',
    (value) => ({ textDecorationColor: parseColor(value) }),
  ],
  ['rise', (value) => ({ verticalAlign: shift(value) })],
  [
    'baseline_shift',
    (value) => ({
      verticalAlign: keyword({ superscript: 'super', subscript: 'sub' }, value) ?? shift(value),
    }),
  ],
  ['font_scale', (value, outer) => (value === 'none' ? {} : size('smaller', outer))],
  ['letter_spacing', (value) => ({ letterSpacing: shift(value) })],
  ['text_transform', (value) => ({ textTransform: keyword(TRANSFORMS, value) })],
];

/** Pango's short tags, as the attributes that they stand for. */
const TAGS: Record<string, Record<string, string>> = {
  markup: {},
  span: {},
  b: { weight: 'bold' },
  big: { size: 'larger' },
  i: { style: 'italic' },
  s: { strikethrough: 'true' },
  small: { size: 'smaller' },
  sub: { size: 'smaller', baseline_shift: 'subscript' },
  sup: { size: 'smaller', baseline_shift: 'superscript' },
  tt: { face: 'monospace' },
  u: { underline: 'single' },
};

/** The look inside a tag, or `undefined` if Pango has no such tag. Unknown attributes and bad values do nothing. */
export function lookInside(outer: Look, tag: string, attributes: Record<string, string>): Look | undefined {
  const implied = lookUp(TAGS, tag);
  if (!implied) return undefined;
  const given = tag === 'span' ? attributes : implied;
  const look = { ...outer };
  // In the table's order, so that `size` wins over `font` wherever it stands.
  for (const [names, read] of ATTRIBUTES) {
    const name = names.split(' ').find((alias) => Object.hasOwn(given, alias));
    if (name) Object.assign(look, definedOnly(read(given[name] ?? '', look)));
  }
  return look;
}

export function toStyle(look: Look): SpanStyle {
  const { scale, alpha, backgroundAlpha, underline, overline, strikethrough, ...style } = look;
  if (scale !== undefined) {
    const unscaled = style.fontSize ?? '1em';
    style.fontSize = fontSize(parseFloat(unscaled) * scale, unscaled.slice(-2) as 'pt' | 'px' | 'em');
  }
  if (alpha !== undefined) style.color = withAlpha(style.color, alpha);
  if (backgroundAlpha !== undefined && style.backgroundColor) {
    style.backgroundColor = withAlpha(style.backgroundColor, backgroundAlpha);
  }
  const lines = [underline && 'underline', overline && 'overline', strikethrough && 'line-through'];
  if (lines.some(Boolean)) style.textDecorationLine = lines.filter(Boolean).join(' ');
  return definedOnly(style);
}
