import { useEffect, type Dispatch, type SetStateAction } from 'react';
import { notchCounter } from '../../wheel';

const MONTHS_BY_KEY: Record<string, number> = { PageUp: -1, PageDown: 1 };
const MONTHS_BY_NOTCH = { up: -1, left: -1, down: 1, right: 1 };
const MONTHS_A_YEAR = 12;

/** Has the wheel, Page Up, Page Down and Home turn a calendar. `setOffset` sets its distance from today, in months. */
export function useTurning(calendar: HTMLElement | null, setOffset: Dispatch<SetStateAction<number>>): void {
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
