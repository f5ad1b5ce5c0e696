import { lookUp } from '../../system/data/look-up';
import COLOR_NAMES from './color-names.json' with { type: 'json' };

/** Digits per channel, by the length of a hexadecimal colour. Lengths 4, 8 and 16 end in alpha. */
const CHANNEL_DIGITS: Record<number, number> = { 3: 1, 4: 1, 6: 2, 8: 2, 9: 3, 12: 4, 16: 4 };

function hexByte(share: number): string {
  return Math.round(share * 255)
    .toString(16)
    .padStart(2, '0');
}

/** A CSS or X11 colour name, or any of Pango's hexadecimal forms, as `#rrggbb` or `#rrggbbaa`. */
export function parseColor(value: string): string | undefined {
  if (!/^#[\da-f]+$/i.test(value)) return lookUp(COLOR_NAMES, value.replaceAll(' ', '').toLowerCase());
  const digits = CHANNEL_DIGITS[value.length - 1];
  if (!digits) return undefined;
  let color = '#';
  for (let at = 1; at < value.length; at += digits) {
    color += hexByte(parseInt(value.slice(at, at + digits), 16) / (16 ** digits - 1));
  }
  return color;
}

/** `50%`, or a number up to 65536, as a share from 0 to 1. */
export function parseAlpha(value: string): number | undefined {
  const [, number, percent] = /^(\d{1,5})(%?)$/.exec(value) ?? [];
  const share = Number(number) / (percent ? 100 : 65_536);
  return share <= 1 ? share : undefined;
}

/** With no colour of its own, a span fades the one that it inherits. */
export function withAlpha(color: string | undefined, alpha: number): string {
  return color === undefined
    ? `color-mix(in srgb, currentcolor ${Math.round(alpha * 100)}%, transparent)`
    : color.slice(0, 7) + hexByte(alpha);
}
