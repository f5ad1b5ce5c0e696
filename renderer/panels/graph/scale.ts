import type { Points } from '../../../history/points';

/** How a graph's values are named and scaled. */
export interface Measure {
  /** One for each column of the points. */
  names: readonly string[];
  format(value: number): string;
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
export function across({ from, to }: Points, at: number): number {
  return Math.min(Math.max((at - from) / (to - from), 0), 1);
}

const MINUTE_MS = 60_000;
const HOUR_MS = 3_600_000;
const DAY_MS = 86_400_000;

function marksOf(spanMs: number): [count: number, unitMs: number, unit: string] {
  if (spanMs > DAY_MS) return [spanMs / DAY_MS, DAY_MS, 'd'];
  return spanMs > HOUR_MS ? [4, HOUR_MS, 'h'] : [spanMs < HOUR_MS ? 5 : 4, MINUTE_MS, 'min'];
}

/** A point's time, as exactly as its graph knows it. In a week, the date tells its two ends apart. */
export function timeOf({ from, to, times }: Points, index: number): string {
  const date = new Date(times[index] ?? 0);
  const clock = date.toTimeString().slice(0, to - from > HOUR_MS ? 5 : 8);
  return to - from > DAY_MS ? `${date.toDateString().slice(0, 3)} ${date.getDate()}, ${clock}` : clock;
}

/** The time axis counts back from now, so its marks stand still. */
export function timeMarks(spanMs: number): { agoMs: number; label: string }[] {
  const [count, unitMs, unit] = marksOf(spanMs);
  return Array.from({ length: count + 1 }, (_, index) => {
    const agoMs = (spanMs * (count - index)) / count;
    return { agoMs, label: agoMs === 0 ? 'now' : `−${agoMs / unitMs} ${unit}` };
  });
}
