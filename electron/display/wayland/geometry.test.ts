import { expect, test, vi } from 'vitest';
import { holdsPoint } from '../rects';
import { inputOf } from './bar';
import { monitorOf } from './outputs';
import { around } from './popup';
import { freeRow } from './sheet';
import { inUnits } from './units';

vi.mock('electron', () => ({ ipcMain: { on() {} } }));

test.for([
  [1920, 1080, 1920, 1],
  [1920, 1080, 3840, 2],
  [1080, 1920, 3840, 2],
  [1280, 720, 1920, 1.5],
  // sway rounds the size down.
  [1092, 614, 1366, 1.25],
])('%i × %i units on a mode of %i pixels have the scale %d', ([width, height, longestPixels, scale]) => {
  const facts = {
    name: 'DP-1',
    description: 'Make Model 7 (DP-1)',
    x: 0,
    y: 0,
    width,
    height,
    longestPixels,
  };
  expect(monitorOf(facts, 1, true)).toMatchObject({ scale, identifier: 'Make Model 7' });
});

test('a frame stays where it fits, and else takes the first gap', () => {
  const others: any = [
    { y: 1, height: 30 },
    { y: 61, height: 100 },
  ];
  expect([freeRow(others, 30, 200), freeRow(others, 30, 50), freeRow(others, 31, 31)]).toEqual([
    200, 31, 161,
  ]);
});

test.for([1, 1.25, 1.5, 2])('at the scale %d, a popup lies on whole pixels and is not cut', (scale) => {
  const monitor: any = { scale, rect: { x: 800, y: 0, width: 1200, height: 900 } };
  const box = inUnits({ x: 907, y: 47, width: 301, height: 203 }, monitor, 'bottom');
  expect(Object.values(box).filter((length) => !Number.isInteger(length * scale))).toEqual([]);
  expect([box.width * scale >= 301, box.height * scale >= 203]).toEqual([true, true]);
  expect(Math.hypot(box.x * scale - 107, box.y * scale - 650)).toBeLessThan(6);
});

test.for(['top', 'bottom'] as const)('clicks are caught everywhere but on a %s bar and its popup', (edge) => {
  const box = { x: 3, y: 3, width: 4, height: 2 };
  const parts = around({ box, edge, barRows: 2 }, { width: 9, height: 6 });
  const rows = [0, 1, 2, 3, 4, 5].map((y) =>
    Array.from({ length: 9 }, (_, x) => parts.filter((part) => holdsPoint(part, x, y)).length).join(''),
  );
  const fromEdge = ['000000000', '000000000', '111111111', '111000011', '111000011', '111111111'];
  expect(rows).toEqual(edge === 'top' ? fromEdge : fromEdge.toReversed());
});

test("a bottom bar's islands reach down to the edge, and the outer ones into the corners", () => {
  const grounds = [8, 100, 260].map((x) => ({ x, y: 6, width: 32, height: 20 }));
  const outline: any = { grounds, reach: { area: { x: 0, y: 0, width: 300, height: 32 } } };
  expect(inputOf(outline, 'bottom')).toEqual(
    [
      [0, 40],
      [100, 32],
      [260, 40],
    ].map(([x, width]) => ({ x, y: 6, width, height: 26 })),
  );
});
