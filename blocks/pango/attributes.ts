import { parseAlpha, parseColor, withAlpha } from './color';
import {
  fontFamilies,
  fontSize,
  keyword,
  parseFontDescription,
  SLANTS,
  STRETCHES,
  VARIANTS,
  WEIGHTS,
} from './font';
import { lookUp, type SpanStyle } from './span';

/** What the open tags add up to. Alpha and lines are kept apart because inner tags combine with them. */
export interface Look extends SpanStyle {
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
const MAX_SHIFT_POINTS = 50;
const LINE_STYLES: Record<string, string> = { double: 'double', doubleline: 'double', error: 'wavy' };
const TRANSFORMS = { none: 'none', lowercase: 'lowercase', uppercase: 'uppercase', capitalize: 'capitalize' };

function scaled({ fontSize: outer = '1em' }: Look, factor: number): string | undefined {
  return fontSize(parseFloat(outer) * factor, outer.slice(-2) as 'pt' | 'px' | 'em');
}

/** Pango units, or points with `pt`. */
function points(value: string): number {
  const [, number, unit] = /^([-+]?\d{1,9}(?:\.\d+)?)(pt)?$/.exec(value) ?? [];
  return Number(number) / (unit ? 1 : UNITS_PER_POINT);
}

function shift(value: string): string | undefined {
  const limited = Math.max(-MAX_SHIFT_POINTS, Math.min(points(value), MAX_SHIFT_POINTS));
  return Number.isNaN(limited) ? undefined : `${Number(limited.toFixed(3))}pt`;
}

function size(value: string, outer: Look): string | undefined {
  if (value === 'larger') return scaled(outer, SIZE_STEP);
  if (value === 'smaller') return scaled(outer, 1 / SIZE_STEP);
  if (value.endsWith('%')) return scaled(outer, Number(value.slice(0, -1)) / 100);
  if (!NAMED_SIZES.includes(value)) return fontSize(points(value), 'pt');
  return fontSize(SIZE_STEP ** (NAMED_SIZES.indexOf(value) - NAMED_SIZES.indexOf('medium')), 'em');
}

function fontFeatures(value: string): string | undefined {
  const features = value.split(',').flatMap((feature) => {
    const [, sign, tag, setting] = /^([-+]?)(\w{4})(?:[= ](\d{1,3}|on|off))?$/.exec(feature.trim()) ?? [];
    return tag ? `"${tag}" ${setting ?? (sign === '-' ? 0 : 1)}` : [];
  });
  return features.join(', ') || undefined;
}

/** Each attribute under all its names. */
const ATTRIBUTES: [names: string, read: Attribute][] = [
  ['font font_desc', parseFontDescription],
  ['font_family face', (value) => ({ fontFamily: fontFamilies(value) })],
  ['font_size size', (value, outer) => ({ fontSize: size(value, outer) })],
  ['font_style style', (value) => ({ fontStyle: keyword(SLANTS, value) })],
  [
    'font_weight weight',
    (value) => ({ fontWeight: /^([1-9]\d\d|1000)$/.test(value) ? value : keyword(WEIGHTS, value) }),
  ],
  ['font_variant variant', (value) => ({ fontVariant: keyword(VARIANTS, value) })],
  ['font_stretch stretch', (value) => ({ fontStretch: keyword(STRETCHES, value) })],
  ['font_features', (value) => ({ fontFeatureSettings: fontFeatures(value) })],
  ['foreground fgcolor color', (value) => ({ color: parseColor(value) })],
  ['background bgcolor', (value) => ({ backgroundColor: parseColor(value) })],
  ['alpha fgalpha', (value) => ({ alpha: parseAlpha(value) })],
  ['background_alpha bgalpha', (value) => ({ backgroundAlpha: parseAlpha(value) })],
  [
    'underline',
    (value) => ({ underline: value !== 'none', textDecorationStyle: keyword(LINE_STYLES, value) }),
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
  ['font_scale', (value, outer) => (value === 'none' ? {} : { fontSize: size('smaller', outer) })],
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

function definedOnly(look: Look): Look {
  return Object.fromEntries(Object.entries(look).filter(([, value]) => value !== undefined));
}

export function toStyle(look: Look): SpanStyle {
  const { alpha, backgroundAlpha, underline, overline, strikethrough, ...style } = look;
  if (alpha !== undefined) style.color = withAlpha(style.color, alpha);
  if (backgroundAlpha !== undefined && style.backgroundColor) {
    style.backgroundColor = withAlpha(style.backgroundColor, backgroundAlpha);
  }
  const lines = [underline && 'underline', overline && 'overline', strikethrough && 'line-through'];
  if (lines.some(Boolean)) style.textDecorationLine = lines.filter(Boolean).join(' ');
  return style;
}
