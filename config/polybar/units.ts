/** A gap or a size: a count of spaces, or of the screen's pixels. */
export interface Length {
  amount: number;
  unit: 'spaces' | 'px';
}

/** A share of the monitor, plus pixels. */
export interface Extent {
  percent: number;
  pixels: number;
}

/** How a bar's units become pixels. */
export interface Scale {
  /** What a point is measured by: the bar's `dpi`. */
  dpi: number;
}

export const PLAIN_SCALE: Scale = { dpi: 96 };
const POINTS_PER_INCH = 72;
/** Nothing on a screen is larger, and a count of spaces becomes a text. */
const MAX_AMOUNT = 32767;
const AMOUNT = /^([+-]?(?:\d+(?:\.\d*)?|\.\d+))\s*(px|pt|%)?$/;

/**
 * `#RGB`, `#ARGB`, `#RRGGBB` or `#AARRGGBB` as `#RRGGBB` or `#RRGGBBAA`. A lone `#AA` is that alpha on `base`.
 * `undefined` for anything else.
 */
export function parseColor(typed: string, base?: string): string | undefined {
  const [, digits] = /^#?([\da-f]{2,4}|[\da-f]{6}|[\da-f]{8})$/i.exec(typed.trim()) ?? [];
  if (digits === undefined) return undefined;
  if (digits.length === 2) return `${(base ?? '#000000').slice(0, 7)}${digits}`;
  const full = digits.length < 6 ? digits.replace(/./g, '$&$&') : digits;
  const alpha = full.slice(0, -6);
  return `#${full.slice(-6)}${alpha.toLowerCase() === 'ff' ? '' : alpha}`;
}

/** `2`, `4px` or `3pt`. `bare` says what a number without a unit counts. */
export function parseLength(typed: string, bare: Length['unit'], scale: Scale): Length | undefined {
  const [, digits, unit] = AMOUNT.exec(typed.trim()) ?? [];
  const amount = Number(digits);
  if (unit === '%' || !(Math.abs(amount) <= MAX_AMOUNT)) return undefined;
  if (unit === undefined && bare === 'spaces') return { amount: Math.trunc(amount) + 0, unit: 'spaces' };
  const onScreen = unit === 'pt' ? Math.ceil((amount * scale.dpi) / POINTS_PER_INCH) : Math.trunc(amount);
  return { amount: onScreen + 0, unit: 'px' };
}

/** `100%`, `50%:-20`, `300` or `24pt`. */
export function parseExtent(typed: string, scale: Scale): Extent | undefined {
  const [first = '', offset, excess] = typed.split(':');
  const [, digits, unit] = AMOUNT.exec(first.trim()) ?? [];
  if (digits === undefined || excess !== undefined) return undefined;
  const hasShare = unit === '%' || offset !== undefined;
  const pixels = parseLength(hasShare ? offset || '0' : first, 'px', scale)?.amount;
  const percent = hasShare ? Math.min(Math.max(Number(digits), 0), 100) + 0 : 0;
  return pixels === undefined ? undefined : { percent, pixels };
}
