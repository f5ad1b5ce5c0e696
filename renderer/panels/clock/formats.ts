import type { CalendarLocale } from '../../../collectors/clock/calendar';
import { charactersOf } from '../../../system/data/characters';

const OPTIONS = {
  time: { timeStyle: 'medium' },
  shortTime: { timeStyle: 'short' },
  month: { month: 'long', year: 'numeric' },
  weekday: { weekday: 'short' },
  narrowWeekday: { weekday: 'narrow' },
} satisfies Record<string, Intl.DateTimeFormatOptions>;

const made = new Map<string, Intl.DateTimeFormat>();

/** Making a formatter is slow, so each is kept. */
function formatter(locale: string, style: keyof typeof OPTIONS): Intl.DateTimeFormat {
  const key = `${locale} ${style}`;
  // The grid is Gregorian, so its title must be too, whatever the locale's own calendar.
  const format =
    made.get(key) ??
    new Intl.DateTimeFormat(locale, { ...OPTIONS[style], timeZone: 'UTC', calendar: 'gregory' });
  made.set(key, format);
  return format;
}

/** Formats a date's UTC fields. */
export function formatDate(date: Date, locale: string, style: keyof typeof OPTIONS): string {
  return formatter(locale, style).format(date);
}

// Chromium lacks the names of many languages, so those of an installed locale come first.
export function weekdayName(day: Date, { tag, installed }: CalendarLocale): string {
  return installed?.weekdays[day.getUTCDay()] ?? formatDate(day, tag, 'weekday');
}

/** The C library has no narrow names, so a language that Chromium lacks gets the first letters of its short ones. */
export function narrowWeekdayName(day: Date, locale: CalendarLocale): string {
  const isKnown = Intl.DateTimeFormat.supportedLocalesOf(locale.tag).length > 0;
  if (isKnown) return formatDate(day, locale.tag, 'narrowWeekday');
  return charactersOf(weekdayName(day, locale)).slice(0, 2).join('');
}

export function monthTitle(month: Date, { tag, installed }: CalendarLocale): string {
  const name = installed?.months[month.getUTCMonth()];
  const parts = formatter(tag, 'month').formatToParts(month);
  // A month that is a number, as in Japanese, has its sign in the next part.
  return parts
    .map(({ type, value }) => (type === 'month' && name && /\D/.test(value) ? name : value))
    .join('');
}
