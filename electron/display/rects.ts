import type { Rect } from '../../system/i3/protocol';

export function holdsPoint({ x, y, width, height }: Rect, pointX: number, pointY: number): boolean {
  return pointX >= x && pointX < x + width && pointY >= y && pointY < y + height;
}

export function holdsCentre(outer: Rect, { x, y, width, height }: Rect): boolean {
  return holdsPoint(outer, x + width / 2, y + height / 2);
}
