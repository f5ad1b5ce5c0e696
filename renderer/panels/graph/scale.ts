import type { Points, Span } from '../../../history/points';

/** How a graph's values are named and scaled. */
export interface Measure {
  /** One for each column of the points. */
  names: readonly string[];
  format(value: number): string;
  /** For culprits whose amounts are in another unit. */
  formatCulprit?(amount: number): string;
  /** The top of the axis, given the highest value on show. */
  top(highest: number): number;
  /** For values that can be negative, or that stay far from 0. */
  bottom?(lowest: number): number;
}

/** The first of 1, 2, 4, 6, 10, 20 … that is not below `value`. Their halves are round too. */
export function roundedUp(value: number): number {
  const decade = 10 ** Math.floor(Math.log10(value));
  return decade * ([1, 2, 4, 6].find((step) => step * decade >= value) ?? 10);
}

export function highestOf({ columns }: Points): number {
  return Math.max(0, ...columns.flatMap(({ peaks }) => peaks.map((peak) => peak ?? 0)));
}

export function lowestOf({ columns }: Points): number {
  const lowest = Math.min(...columns.flatMap(({ means }) => means.map((mean) => mean ?? Infinity)));
  return lowest === Infinity ? 0 : lowest;
}

/** Where a time lies, from 0 at the left edge to 1 at the right. */
export function across({ from, to }: Span, at: number): number {
  return Math.min(Math.max((at - from) / (to - from), 0), 1);
}

const SECOND_MS = 1000;
const MINUTE_MS = 60_000;
const HOUR_MS = 3_600_000;
const DAY_MS = 86_400_000;
const STEPS_MS = [
  ...[2, 5, 10, 30].map((count) => count * SECOND_MS),
  ...[1, 2, 5, 10, 15, 30].map((count) => count * MINUTE_MS),
  ...[1, 2, 3, 6, 12].map((count) => count * HOUR_MS),
  DAY_MS,
];

const weekdayOf = (date: Date): string => date.toDateString().slice(0, 3);

/** A time, as exactly as a graph of this span knows it. In a week, the date tells its two ends apart. */
export function timeIn({ from, to }: Span, at: number): string {
  const date = new Date(at);
  const clock = date.toTimeString().slice(0, to - from > HOUR_MS ? 5 : 8);
  return Date.now() - from > DAY_MS + MINUTE_MS ? `${weekdayOf(date)} ${date.getDate()}, ${clock}` : clock;
}

/** At most `count` round local times. Midnight is named by the day that it begins. */
export function timeMarks({ from, to }: Span, count: number): { at: number; label: string }[] {
  const stepMs = STEPS_MS.find((step) => (to - from) / step <= count) ?? 2 * DAY_MS;
  const offsetAt = (at: number): number => new Date(at).getTimezoneOffset() * MINUTE_MS;
  const marks = [];
  for (let local = Math.ceil((from - offsetAt(from)) / stepMs) * stepMs; ; local += stepMs) {
    const at = local + offsetAt(local + offsetAt(local));
    if (at > to) return marks;
    const clock = new Date(at).toTimeString().slice(0, stepMs < MINUTE_MS ? 8 : 5);
    marks.push({ at, label: local % DAY_MS === 0 ? weekdayOf(new Date(at)) : clock });
  }
}
