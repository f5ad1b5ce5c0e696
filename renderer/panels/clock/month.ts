// Days here are UTC midnights that stand for local dates, so that no change of offset can skip or double one.
export const DAY_MS = 86_400_000;
const THURSDAY = 4;
/** Always six, so that the calendar keeps its height from month to month. */
const WEEKS = 6;

export interface Week {
  /** ISO 8601's, as `date +%V` gives it. */
  number: number;
  days: Date[];
}

/** The first day of the month that is `offset` months from `day`. */
export function monthFrom(day: Date, offset: number): Date {
  return new Date(Date.UTC(day.getUTCFullYear(), day.getUTCMonth() + offset));
}

/** `firstWeekday` is 1 for Monday to 7 for Sunday. */
export function weeksOf(month: Date, firstWeekday: number): Week[] {
  const start = month.getTime() - ((month.getUTCDay() - firstWeekday + 7) % 7) * DAY_MS;
  return Array.from({ length: WEEKS }, (_, week) => {
    const days = Array.from({ length: 7 }, (_, day) => new Date(start + (week * 7 + day) * DAY_MS));
    // A week belongs to the year of its Thursday.
    const thursday = new Date(start + (week * 7 + ((THURSDAY - firstWeekday + 7) % 7)) * DAY_MS);
    const dayOfYear = (thursday.getTime() - Date.UTC(thursday.getUTCFullYear(), 0)) / DAY_MS;
    return { number: Math.floor(dayOfYear / 7) + 1, days };
  });
}

export function firstWeekdayOf(locale: string): number {
  type WeekInfo = { firstDay: number };
  // It was a property before Chromium 130.
  const info = new Intl.Locale(locale) as { getWeekInfo?(): WeekInfo; weekInfo?: WeekInfo };
  return (info.getWeekInfo?.() ?? info.weekInfo)?.firstDay ?? 1;
}
