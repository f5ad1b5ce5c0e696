import { useLayoutEffect, useState, type ReactNode } from 'react';
import type { CalendarLocale } from '../../../collectors/clock/calendar';
import { narrowWeekdayName, weekdayName } from './formats';

const LEAST_GAP_PX = 2;

/** The calendar's heading row. Some languages' short names are whole words; if one is too wide, all are narrow. */
export function Weekdays({ days, locale }: { days: readonly Date[]; locale: CalendarLocale }): ReactNode {
  const [row, setRow] = useState<HTMLElement | null>(null);
  const [isNarrow, setNarrow] = useState(false);

  useLayoutEffect(() => {
    if (!row) return undefined;
    const rulers = [...row.querySelectorAll('.weekday-ruler')];
    const choose = (): void =>
      setNarrow(
        rulers.some((ruler) => ruler.clientWidth + LEAST_GAP_PX > (ruler.parentElement?.clientWidth ?? 0)),
      );
    choose();
    const resizes = new (row.ownerDocument.defaultView ?? window).ResizeObserver(choose);
    for (const element of [row, ...rulers]) resizes.observe(element);
    return () => resizes.disconnect();
  }, [row]);

  return (
    <tr ref={setRow}>
      <th className="week-number" scope="col" aria-label="Week">
        Wk
      </th>
      {days.map((day) => {
        const name = weekdayName(day, locale);
        return (
          <th key={day.getUTCDay()} scope="col" lang={locale.tag} aria-label={name}>
            {isNarrow ? narrowWeekdayName(day, locale) : name}
            <span className="weekday-ruler" data-text={name} />
          </th>
        );
      })}
    </tr>
  );
}
