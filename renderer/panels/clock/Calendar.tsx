import { ChevronLeft, ChevronRight } from 'lucide-react';
import { memo, useState, type ReactNode } from 'react';
import type { CalendarLocale } from '../../../collectors/clock/calendar';
import { monthTitle } from './formats';
import { firstWeekdayOf, monthFrom, weeksOf } from './month';
import { useTurning } from './turning';
import { Weekdays } from './Weekdays';

/** `today` is a UTC midnight in milliseconds that stands for the local date. */
export const Calendar = memo(function Calendar({
  today,
  locale,
}: {
  today: number;
  locale: CalendarLocale;
}): ReactNode {
  const [offset, setOffset] = useState(0);
  const [element, setElement] = useState<HTMLElement | null>(null);
  useTurning(element, setOffset);
  const month = monthFrom(new Date(today), offset);
  const weeks = weeksOf(month, locale.installed?.firstWeekday ?? firstWeekdayOf(locale.tag));
  const title = monthTitle(month, locale);
  return (
    <div ref={setElement} className="calendar">
      <div className="calendar-header">
        <h3 className="item-name" lang={locale.tag} aria-live="polite">
          {title}
        </h3>
        <button className="text-button" aria-disabled={offset === 0} onClick={() => setOffset(0)}>
          Today
        </button>
        <button className="icon-button" aria-label="Previous month" onClick={() => setOffset(offset - 1)}>
          <ChevronLeft aria-hidden />
        </button>
        <button className="icon-button" aria-label="Next month" onClick={() => setOffset(offset + 1)}>
          <ChevronRight aria-hidden />
        </button>
      </div>
      <table className="month" aria-label={title}>
        <thead>
          <Weekdays days={weeks[0]?.days ?? []} locale={locale} />
        </thead>
        <tbody>
          {weeks.map(({ number, days }) => (
            <tr key={number}>
              <th className="week-number" scope="row">
                {number}
              </th>
              {days.map((day) => (
                <td
                  key={day.getTime()}
                  className="day"
                  data-outside={day.getUTCMonth() !== month.getUTCMonth() || undefined}
                  aria-current={day.getTime() === today ? 'date' : undefined}
                >
                  <span>{day.getUTCDate()}</span>
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
});
