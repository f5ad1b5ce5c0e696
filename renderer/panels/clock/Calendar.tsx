import { ChevronLeft, ChevronRight } from 'lucide-react';
import {
  memo,
  useEffect,
  useLayoutEffect,
  useState,
  type Dispatch,
  type ReactNode,
  type SetStateAction,
} from 'react';
import type { CalendarLocale } from '../../../collectors/clock/calendar';
import { notchCounter } from '../../wheel';
import { monthTitle, narrowWeekdayName, weekdayName } from './formats';
import { firstWeekdayOf, monthFrom, weeksOf } from './month';

const MONTHS_BY_KEY: Record<string, number> = { PageUp: -1, PageDown: 1 };
const MONTHS_BY_NOTCH = { up: -1, left: -1, down: 1, right: 1 };
const MONTHS_A_YEAR = 12;

const LEAST_GAP_PX = 2;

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

/** The calendar's heading row. Some languages' short names are whole words; if one is too wide, all are narrow. */
function Weekdays({ days, locale }: { days: readonly Date[]; locale: CalendarLocale }): ReactNode {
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

/** Has the wheel, Page Up, Page Down and Home turn a calendar. `setOffset` sets its distance from today, in months. */
function useTurning(calendar: HTMLElement | null, setOffset: Dispatch<SetStateAction<number>>): void {
  useEffect(() => {
    if (!calendar) return;
    const page = calendar.ownerDocument;
    const dashboard = calendar.closest('.dashboard-panels');
    const onKey = (event: KeyboardEvent): void => {
      // In the dashboard, other panels have a use for these keys too.
      if (dashboard && !calendar.contains(page.activeElement)) return;
      const months = MONTHS_BY_KEY[event.key];
      if (months) setOffset((offset) => offset + months * (event.shiftKey ? MONTHS_A_YEAR : 1));
      else if (event.key === 'Home') setOffset(0);
      else return;
      event.preventDefault();
    };
    const notchesOf = notchCounter();
    const onWheel = (event: WheelEvent): void => {
      // A dashboard that is longer than its window has to scroll.
      if (dashboard && dashboard.scrollHeight > dashboard.clientHeight) return;
      event.preventDefault();
      for (const notch of notchesOf(event)) setOffset((offset) => offset + MONTHS_BY_NOTCH[notch]);
    };
    page.addEventListener('keydown', onKey);
    calendar.addEventListener('wheel', onWheel, { passive: false });
    return () => {
      page.removeEventListener('keydown', onKey);
      calendar.removeEventListener('wheel', onWheel);
    };
  }, [calendar, setOffset]);
}
