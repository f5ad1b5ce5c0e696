import { expect, test } from 'vitest';
import { stripOf } from './strips';

const outputAt = (name, x, y) => ({
  name,
  active: true,
  primary: false,
  rect: { x, y, width: 800, height: 600 },
});
const [upper, lower, beside] = [
  outputAt('upper', 0, 0),
  outputAt('lower', 400, 600),
  outputAt('beside', 1200, 600),
];
const all = [upper, lower, beside];

test("at the screen's edge a strip is one row, at any scale", () => {
  expect(stripOf({ output: upper, edge: 'top' }, all, 2)).toEqual({ x: 0, y: 0, width: 800, height: 1 });
  expect(stripOf({ output: lower, edge: 'bottom' }, all, 1)).toEqual({
    x: 400,
    y: 1199,
    width: 800,
    height: 1,
  });
  expect(stripOf({ output: beside, edge: 'top' }, all, 1)).toMatchObject({ y: 600, height: 1 });
});

test('towards another monitor it is wider, and stays on its own', () => {
  expect(stripOf({ output: upper, edge: 'bottom' }, all, 1)).toMatchObject({ y: 596, height: 4 });
  expect(stripOf({ output: lower, edge: 'top' }, all, 2)).toMatchObject({ y: 600, height: 8 });
});
