import { formatBytes, type Prefixes } from './bytes';
import { fixed } from './fixed';
import { RATE_UNITS, rateParts, type RateUnit } from './rate';
import { FIGURE_SPACE } from './text';
import * as spell from './units';

/** How many of the base unit each unit is. The first is the base unit, in which amounts are given. */
export const UNITS = {
  number: {},
  percent: { '%': 1 },
  bytes: {
    B: 1,
    kB: 1e3,
    MB: 1e6,
    GB: 1e9,
    TB: 1e12,
    KiB: 2 ** 10,
    MiB: 2 ** 20,
    GiB: 2 ** 30,
    TiB: 2 ** 40,
  },
  bytesPerSecond: Object.fromEntries(Object.entries(RATE_UNITS).map(([unit, bytes]) => [`${unit}/s`, bytes])),
  bitsPerSecond: { 'b/s': 1, 'kb/s': 1e3, 'Mb/s': 1e6, 'Gb/s': 1e9 },
  seconds: { s: 1, min: 60, h: 3600, d: 86_400 },
  celsius: { C: 1, F: 5 / 9, K: 1 },
  watts: { W: 1, mW: 1e-3 },
  hertz: { Hz: 1, MHz: 1e6, GHz: 1e9 },
  dBm: { dBm: 1 },
} satisfies Record<string, Record<string, number>>;

export type QuantityKind = keyof typeof UNITS;

/** A unit of time that spells a duration as `3:07` or `1:03:07`. */
export const CLOCK_UNIT = 'clock';

/** Where each scale of temperature has its zero, in degrees Celsius. */
const ZEROS: Record<string, number> = { F: -160 / 9, K: -273.15 };

export interface NumberStyle {
  /** One of the kind's `UNITS`. If unset, it follows the size of the amount. */
  unit?: string;
  /** After the point. */
  digits?: number;
  /** The least width of the number, without its unit. */
  width?: number;
  /** Pads with zeros instead of spaces. */
  zeros?: boolean;
  /** Leaves the unit out. */
  bare?: boolean;
  prefixes?: Prefixes;
  largestUnit?: string;
}

function sizeOf(kind: QuantityKind, unit: string): number {
  return (UNITS[kind] as Record<string, number>)[unit] ?? 1;
}

/** An amount that is written in `unit`, in its kind's base unit. */
export function toBaseUnit(amount: number, kind: QuantityKind, unit: string): number {
  return amount * sizeOf(kind, unit) + (kind === 'celsius' ? (ZEROS[unit] ?? 0) : 0);
}

export function spellQuantity(amount: number, kind: QuantityKind, style: NumberStyle = {}): string {
  const spelled = withUnit(amount, kind, style);
  if (amount >= 0 && !style.width && !style.bare) return spelled;
  const [, number = '', unit = ''] = /^(-?[\d.:]*)(.*)$/.exec(spelled) ?? [];
  return padNumber(number.replace(/^-(?=[0.]+$)/, ''), style) + (style.bare ? '' : unit);
}

export function padNumber(number: string, { width = 0, zeros }: NumberStyle): string {
  if (!zeros) return number.padStart(width, FIGURE_SPACE);
  return number.startsWith('-')
    ? `-${number.slice(1).padStart(width - 1, '0')}`
    : number.padStart(width, '0');
}

function withUnit(amount: number, kind: QuantityKind, style: NumberStyle): string {
  const { unit, digits, prefixes, largestUnit } = style;
  const inUnit = (chosen: string, usualDigits: number): string =>
    `${fixed(amount / sizeOf(kind, chosen), digits ?? usualDigits)} ${chosen}`;
  switch (kind) {
    case 'number':
      return digits === undefined ? String(Number(amount.toFixed(2))) : fixed(amount, digits);
    case 'percent':
      return spell.percent(amount, digits);
    case 'bytes':
      return unit ? inUnit(unit, 1) : formatBytes(amount, { prefixes, largestUnit, decimals: digits });
    case 'bytesPerSecond': {
      const parts = rateParts(amount, unit?.replace('/s', '') as RateUnit | undefined, digits);
      return `${parts.number} ${parts.unit}`;
    }
    case 'bitsPerSecond':
      return inUnit(unit ?? `${spell.bitRateParts(amount)[1]}b/s`, 0);
    case 'seconds':
      if (unit === CLOCK_UNIT) return spell.clockDuration(amount);
      return unit ? inUnit(unit, 0) : spell.duration(amount);
    case 'celsius': {
      const scale = unit ?? 'C';
      // Rounded first, or 25°C would be cut off to 76°F.
      const degrees = Number(((amount - (ZEROS[scale] ?? 0)) / sizeOf(kind, scale)).toFixed(6));
      return `${digits ? fixed(degrees, digits) : Math.trunc(degrees)}${scale === 'K' ? ' ' : '°'}${scale}`;
    }
    case 'watts':
      return inUnit(unit ?? 'W', unit === 'mW' ? 0 : 1);
    case 'hertz':
      return inUnit(unit ?? 'GHz', unit === undefined || unit === 'GHz' ? 1 : 0);
    case 'dBm':
      return inUnit('dBm', 0);
  }
}
