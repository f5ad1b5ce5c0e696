import { expect, test } from 'vitest';
import { drawnPartOf } from './cut-out';

const ground = (width: number): any => ({ x: 8, y: 8, width, height: 32, radii: [0, 0, 0, 0] });

test('a window is never cut to nothing', () => {
  const pixel = { x: 0, y: 0, width: 1, height: 1 };
  expect(drawnPartOf({ grounds: [ground(0)] }, true)).toEqual([pixel]);
  expect(drawnPartOf({ grounds: [] }, false)).toEqual([pixel]);
  expect(drawnPartOf({ grounds: [ground(90)] }, false)).toEqual([{ x: 8, y: 8, width: 90, height: 32 }]);
});
