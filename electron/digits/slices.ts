import type { Region } from './contract';

/** A run of a region's columns, whose pixels depend on no digits but those named. */
export interface Slice {
  x: number;
  width: number;
  /** Up to two places among the region's digits, from left to right. */
  places: number[];
  /** With two digits, its columns at which their ink may end. */
  seam: number[];
}

/** A digit's own gaps, as in a dotted font, lie further from its cell's end than this share of the cell. */
const SEAM_SHARE = 1 / 6;

/**
 * Cuts a text at the middle of each digit. Digits stand on fractions of pixels and their ink shares columns with their
 * neighbours', but none reaches further than half a cell beyond its own.
 */
export function sliceText(cells: Region['cells'], width: number): Slice[] {
  const digits = cells
    .map(([left, right], place) => ({ place, left, right, middle: Math.round((left + right) / 2) }))
    .toSorted((one, other) => one.left - other.left);
  const slices: Slice[] = [];
  let x = 0;
  const cutAt = (end: number, places: number[], seam: number[] = []): void => {
    const to = Math.min(end, width);
    if (to > x) slices.push({ x, width: to - x, places, seam });
    x = Math.max(x, to);
  };
  const reachOf = ({ left, right }: { left: number; right: number }): number => Math.ceil(right - left);

  for (const [index, digit] of digits.entries()) {
    cutAt(digit.middle - reachOf(digit), []);
    cutAt(digit.middle, [digit.place]);
    const next = digits[index + 1];
    if (next && next.middle - digit.middle < reachOf(digit) + reachOf(next)) {
      const slack = Math.max(1, (digit.right - digit.left) * SEAM_SHARE);
      const columns = Array.from({ length: next.middle - x }, (_, column) => column);
      const seam = columns.filter(
        (column) => x + column + 0.5 >= digit.right - slack && x + column + 0.5 <= next.left + slack,
      );
      cutAt(next.middle, [digit.place, next.place], seam);
    } else cutAt(digit.middle + reachOf(digit), [digit.place]);
  }
  cutAt(width, []);
  return slices;
}

/** A sparkline's bars fill whole pixels, and none touches another's. */
export function sliceSparkline(bars: number, width: number): Slice[] {
  const each = width / bars;
  if (!Number.isInteger(each)) return [];
  return Array.from({ length: bars }, (_, place) => ({
    x: place * each,
    width: each,
    places: [place],
    seam: [],
  }));
}
