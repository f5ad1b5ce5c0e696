import { fixed } from './fixed';
import type { Text } from './text';

// Widths are capped, so that a slip in a format cannot ask for a gigabyte of spaces.
const CONVERSION = /%([-+ 0#']*)(\d{0,3})(?:\.(\d{0,2}))?l{0,2}([diufFgGcs%])/g;

/** C's `printf`, for options such as `format_quality`. A conversion without a fitting argument stays as typed. */
export function printf(format: string, ...args: (number | string)[]): Text {
  const pieces: Text[number][] = [];
  let start = 0;
  for (const match of format.matchAll(CONVERSION)) {
    const [typed, flags = '', width, precision, kind = ''] = match;
    const converted =
      kind === '%'
        ? '%'
        : convert(args.shift(), kind, precision === undefined ? undefined : Number(precision));
    if (converted === undefined) continue;
    if (match.index > start) pieces.push(format.slice(start, match.index));
    pieces.push({
      outside: pad(converted, 'cs%'.includes(kind) ? flags.replace(/[^-]/g, '') : flags, Number(width)),
    });
    start = match.index + typed.length;
  }
  if (start < format.length) pieces.push(format.slice(start));
  return pieces;
}

function convert(
  value: number | string | undefined,
  kind: string,
  precision: number | undefined,
): string | undefined {
  if (typeof value === 'string') return 'cs'.includes(kind) ? value.slice(0, precision) : undefined;
  if (value === undefined || 'cs'.includes(kind)) return undefined;
  if ('fF'.includes(kind)) return fixed(value, precision ?? 6);
  if ('gG'.includes(kind)) return String(Number(value.toPrecision(Math.max(precision ?? 6, 1))));
  return (value <= -1 ? '-' : '') + String(Math.trunc(Math.abs(value))).padStart(precision ?? 0, '0');
}

function pad(converted: string, flags: string, width: number): string {
  const sign = converted.startsWith('-') ? '-' : (['+', ' '].find((flag) => flags.includes(flag)) ?? '');
  const body = sign === '-' ? converted.slice(1) : converted;
  if (flags.includes('-')) return (sign + body).padEnd(width);
  return flags.includes('0') ? sign + body.padStart(width - sign.length, '0') : (sign + body).padStart(width);
}
