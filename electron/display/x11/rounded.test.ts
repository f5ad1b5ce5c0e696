import fc from 'fast-check';
import { expect, test } from 'vitest';
import { rectsOf } from './rounded';

test('square corners give one rectangle, and round ones a row for each step', () => {
  const box = { x: 10, y: 5, width: 20, height: 8 };
  expect(rectsOf({ ...box, radii: [0, 0, 0, 0] }, false)).toEqual([box]);
  expect(rectsOf({ ...box, radii: [4, 0, 0, 0] }, false)).toEqual([
    { x: 12, y: 5, width: 18, height: 1 },
    { x: 11, y: 6, width: 19, height: 1 },
    { x: 10, y: 7, width: 20, height: 6 },
  ]);
});

test('radii that overlap give round ends, as in CSS', () => {
  const box = { x: 0, y: 0, width: 100, height: 30 };
  expect(rectsOf({ ...box, radii: [999, 999, 999, 999] }, false)).toEqual(
    rectsOf({ ...box, radii: [15, 15, 15, 15] }, false),
  );
});

test('the shape for a compositor holds every pixel that the corner touches', () => {
  fc.assert(
    fc.property(fc.integer({ min: 1, max: 20 }), fc.nat(19), fc.nat(19), (radius, x, y) => {
      const touches = Math.hypot(Math.max(radius - x - 1, 0), Math.max(radius - y - 1, 0)) < radius;
      const rects = rectsOf({ x: 0, y: 0, width: 40, height: 40, radii: [radius, 0, 0, 0] }, true);
      const row = rects.find((rect) => rect.y <= y && y < rect.y + rect.height)!;
      expect(!touches || row.x <= x).toBe(true);
    }),
    { seed: 1, numRuns: 1000 },
  );
});
