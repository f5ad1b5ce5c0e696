import type { Region } from '../contract';
import type { Blocks } from '../figures';

export const CELL = 8;
const HEIGHT = 3;
const MARGIN = 2;

/** As in a real font at a small size, a 4 reaches into the cells on both sides. */
const inkOf = (digit: string) => (digit === '4' ? [-1, CELL + 1] : [1, CELL - 1]);

export function regionOf(text: string, more: Partial<Region> = {}): Region {
  const cells = [...text.matchAll(/\d/g)].map(({ index }) =>
    [index, index + 1].map((at) => MARGIN + at * CELL),
  );
  return {
    block: 'a',
    part: 'full',
    area: { x: 100, y: 0, width: text.length * CELL + 2 * MARGIN, height: HEIGHT },
    look: '',
    digits: text.replaceAll(/\D/g, ''),
    cells: cells as Region['cells'],
    rows: [0, HEIGHT],
    isSealed: [true, true],
    ...more,
  };
}

/** The columns of a text. Ink lies in the middle row, and where two digits meet it mixes. */
export function paint(text: string) {
  const pixels = new Uint32Array(regionOf(text).area.width * HEIGHT);
  for (const { 0: digit, index } of text.matchAll(/\d/g)) {
    const [from, to] = inkOf(digit);
    for (let column = from!; column < to!; column++) {
      const at = (MARGIN + index * CELL + column) * HEIGHT + 1;
      pixels[at] = pixels[at]! * 1000 + Number(digit) * 20 + column + 2;
    }
  }
  return pixels;
}

export const blocksOf = (text: string, more = {}): Blocks => ({
  left: [],
  center: [],
  right: ['a'],
  'block:a': { id: 'a', state: 'normal' } as Blocks['block:a'],
  'text:a': { full: [{ text }] },
  ...more,
});
