import fc from 'fast-check';
import { expect, test } from 'vitest';
import { popupBounds, type Surroundings } from './placement';

const monitor = { x: 1920, y: 100, width: 1000, height: 800 };
const margins = { inner: 0, side: 0 };
const top: Surroundings = { monitor, margins, bar: { ...monitor, height: 28 }, edge: 'top', scale: 1 };
const bottom: Surroundings = {
  monitor,
  margins,
  bar: { ...monitor, y: 844, height: 56 },
  edge: 'bottom',
  scale: 2,
};
const content = { anchor: { x: 200, width: 40 }, width: 100, height: 50 };

test('a popup hangs from a top bar and stands on a bottom bar, centred on its anchor', () => {
  expect(popupBounds(top, content)).toEqual({ x: 2090, y: 132, width: 100, height: 50 });
  expect(popupBounds(bottom, content)).toEqual({ x: 2260, y: 736, width: 200, height: 100 });
});

test('a popup hangs from the drawn part of a floating bar, and keeps to its side margin unless that is wide', () => {
  const atEnd = { ...content, anchor: { x: 960, width: 30 } };
  expect(popupBounds({ ...top, margins: { inner: 6, side: 12 } }, atEnd)).toMatchObject({ x: 2808, y: 126 });
  expect(popupBounds({ ...top, margins: { inner: 0, side: 200 } }, atEnd)).toMatchObject({ x: 2816 });
  expect(popupBounds({ ...bottom, margins: { inner: 12, side: 0 } }, content)).toMatchObject({ y: 748 });
});

test('any popup stays on its monitor and off its bar', () => {
  const length = fc.double({ min: -5000, max: 5000, noNaN: true });
  const contents = fc.record({
    anchor: fc.record({ x: length, width: length }),
    width: length,
    height: length,
  });
  fc.assert(
    fc.property(fc.constantFrom(top, bottom), contents, (around, any) => {
      const { x, y, width, height } = popupBounds(around, any);
      expect(x).toBeGreaterThanOrEqual(1920);
      expect(x + width).toBeLessThanOrEqual(2920);
      expect(y).toBeGreaterThanOrEqual(around === top ? 128 : 100);
      expect(y + height).toBeLessThanOrEqual(around === top ? 900 : 844);
    }),
    { seed: 1 },
  );
});
