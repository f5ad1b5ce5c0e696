import type { Rect } from '../../../system/i3/protocol';

export interface RoundedRect extends Rect {
  /** Clockwise from the top left. */
  radii: [number, number, number, number];
}

/**
 * The rectangles that make up a rounded one. With `whole`, they hold every pixel that it touches, so that a compositor
 * can blend its edge; otherwise those that it covers at least by half.
 */
export function rectsOf({ x, y, width, height, radii }: RoundedRect, whole: boolean): Rect[] {
  const [a, b, c, d] = radii;
  // As in CSS, corners that would overlap shrink together.
  const fit = Math.min(1, width / (a + b), height / (b + c), width / (c + d), height / (d + a));
  const cutOf = (radius: number, rowFromEdge: number): number => {
    const size = radius * fit;
    const rise = size - rowFromEdge - (whole ? 1 : 0.5);
    const cut = rise > 0 ? size - Math.sqrt(size ** 2 - rise ** 2) : 0;
    return whole ? Math.floor(cut) : Math.round(cut);
  };

  const rects: Rect[] = [];
  for (let row = 0; row < height; row++) {
    const left = Math.max(cutOf(a, row), cutOf(d, height - 1 - row));
    const right = Math.max(cutOf(b, row), cutOf(c, height - 1 - row));
    const line = { x: x + left, y: y + row, width: Math.max(width - left - right, 0), height: 1 };
    const above = rects.at(-1);
    if (above?.x === line.x && above.width === line.width) above.height++;
    else rects.push(line);
  }
  return rects;
}
