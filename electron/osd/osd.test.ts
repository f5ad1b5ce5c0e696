import { expect, test } from 'vitest';
import { osdBounds } from './osd';

const output = { x: 1000, y: 500, width: 2000, height: 1100 };

test.each([
  ['top', 620],
  ['center', 1000],
  ['bottom', 1380],
] as const)('at the %s it is centred on its output, at the scale of the screen', (position, y) => {
  expect(osdBounds(output, position, { width: 300, height: 50 }, 2)).toEqual({
    x: 1700,
    y,
    width: 600,
    height: 100,
  });
});

test('whatever a style sheet makes of it, it has a size that X takes and stays on its output', () => {
  expect(osdBounds(output, 'bottom', { width: 9000, height: 9000 }, 1)).toEqual(output);
  expect(osdBounds(output, 'top', { width: 0, height: 0 }, 1)).toMatchObject({ width: 1, height: 1 });
});
