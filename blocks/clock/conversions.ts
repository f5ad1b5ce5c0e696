import type { ClockParams, ClockValue } from '../../collectors/clock';
import type { ValueSpecs } from '../values';

/** What follows the `%` of a conversion: its flags, width, modifier and letter. */
export const CONVERSION = /[-_0^#+]*\d{0,3}[EO]?[A-Za-z]/;
const IN_FORMAT = new RegExp(`%%|%${CONVERSION.source}`, 'g');
const WHOLE_NAME = new RegExp(`^${CONVERSION.source}$`);
const SHOWS_SECONDS = /[ScrsTX]$/;

/** The long date that a clock's tooltip shows. */
export const TOOLTIP_FORMAT = '%A %-d %B %Y';

/**
 * Each `strftime` conversion is a value of its own, so that what the user wrote around them may be markup while
 * what they produce stays text.
 */
export const timeValues: ValueSpecs<ClockValue, unknown, ClockParams> = {
  H: {
    kind: 'text',
    doc: 'The hour; and so every other conversion of `strftime`.',
    pattern: CONVERSION,
    get: ({ texts }, _options, { name, params }) => texts[params.formats.indexOf(`%${name}`)] ?? '',
  },
  '%': { kind: 'text', doc: 'A percent sign.', get: () => ['%'] },
};

/** What the clock has to read for the values that are `used`, and for some plain `strftime` formats. */
export function conversionsOf(used: readonly string[], ...formats: string[]): string[] {
  const found = new Set([
    ...used.flatMap((name) => (WHOLE_NAME.test(name) ? `%${name}` : [])),
    ...formats.flatMap((format) => format.match(IN_FORMAT) ?? []),
  ]);
  found.delete('%%');
  return [...found];
}

/** Fills a plain `strftime` format from a reading. */
export function plainTime(format: string, { texts }: ClockValue, { formats }: ClockParams): string {
  return format.replace(IN_FORMAT, (found) => (found === '%%' ? '%' : (texts[formats.indexOf(found)] ?? '')));
}

/** A clock ticks when its text can change: each second, or on the minute. */
export function tickSeconds(conversions: readonly string[]): number {
  return conversions.some((conversion) => SHOWS_SECONDS.test(conversion)) ? 1 : 60;
}
