const OPTIONS = {
  time: { timeStyle: 'medium' },
  shortTime: { timeStyle: 'short' },
  month: { month: 'long', year: 'numeric' },
  weekday: { weekday: 'short' },
} satisfies Record<string, Intl.DateTimeFormatOptions>;

const made = new Map<string, Intl.DateTimeFormat>();

/** Formats a date's UTC fields. Making a formatter is slow, so each is kept. */
export function formatDate(date: Date, locale: string, style: keyof typeof OPTIONS): string {
  const key = `${locale} ${style}`;
  // The grid is Gregorian, so its title must be too, whatever the locale's own calendar.
  const format =
    made.get(key) ??
    new Intl.DateTimeFormat(locale, { ...OPTIONS[style], timeZone: 'UTC', calendar: 'gregory' });
  made.set(key, format);
  return format.format(date);
}
