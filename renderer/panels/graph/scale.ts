import type { Points } from '../../../history/points';

/** How a graph's values are named and scaled. */
export interface Measure {
  /** One for each column of the points. */
  names: readonly string[];
  format(value: number): string;
  /** The top of the axis, given the highest value on show. */
  top(highest: number): number;
  /** For values that can be negative. */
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
  return Math.min(0, ...columns.flatMap(({ means }) => means.map((mean) => mean ?? 0)));
}

/** Where a time lies, from 0 at the left edge to 1 at the right. */
export function across({ from, to }: Points, at: number): number {
  return Math.min(Math.max((at - from) / (to - from), 0), 1);
}

const MINUTE_MS = 60_000;
const HOUR_MS = 3_600_000;

/** The time axis counts back from now, so its marks stand still. */
export function timeMarks(spanMs: number): { agoMs: number; label: string }[] {
  const count = spanMs < HOUR_MS ? 5 : 4;
  const [unitMs, unit] = spanMs > HOUR_MS ? [HOUR_MS, 'h'] : [MINUTE_MS, 'min'];
  return Array.from({ length: count + 1 }, (_, index) => {
    const agoMs = (spanMs * (count - index)) / count;
    return { agoMs, label: agoMs === 0 ? 'now' : `−${agoMs / unitMs} ${unit}` };
  });
}
