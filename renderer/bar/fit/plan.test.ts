import fc from 'fast-check';
import { expect, test } from 'vitest';
import { clipAndHide, squeeze } from './plan';

const slot = (text, { blank = 0, essential = false, followsPrevious = false } = {}) => ({
  width: text + blank + 10,
  boxWidth: text + blank,
  snugWidth: text,
  leastWidth: Math.min(text, 100),
  essential,
  followsPrevious,
});

test('the largest blank gives way first, and text never does', () => {
  const slots = [slot(50, { blank: 500 }), slot(50, { blank: 40 }), slot(300)];
  expect(squeeze(slots, 100)).toMatchObject({ widths: [450, undefined, undefined], fits: true });
  expect(squeeze(slots, 500)).toMatchObject({ widths: [70, 70, undefined], fits: true });
  expect(squeeze(slots, 541).fits).toBe(false);
});

test('the widest text is clipped before any block is hidden', () => {
  expect(clipAndHide([slot(60), slot(900), slot(200)], 300, 30)).toEqual({
    widths: [undefined, 600, undefined],
    hidden: [false, false, false],
    fits: true,
  });
});

test('blocks go from the left, and leave room for the button', () => {
  const slots = [slot(60, { essential: true }), slot(60), slot(60), slot(60)];
  expect(clipAndHide(slots, 40, 30).hidden).toEqual([false, true, false, false]);
  expect(clipAndHide(slots, 41, 30).hidden).toEqual([false, true, true, false]);
  expect(clipAndHide(slots, 400, 30)).toMatchObject({ hidden: [false, true, true, true], fits: false });
});

test('a plan that says it fits has gained the room', () => {
  const size = fc.integer({ min: 1, max: 600 });
  const slots = fc.array(
    fc.tuple(size, size, fc.boolean()).map(([text, blank, essential]) => slot(text, { blank, essential })),
  );
  fc.assert(
    fc.property(slots, fc.integer({ min: 1, max: 4000 }), (all, excess) => {
      const { widths, hidden, fits } = clipAndHide(all, excess, 30);
      const gains = all.map(({ width, boxWidth }, at) =>
        hidden[at] ? width : boxWidth - (widths[at] ?? boxWidth),
      );
      const gained = gains.reduce((sum, gain) => sum + gain, hidden.includes(true) ? -30 : 0);
      expect(gained >= excess).toBe(fits);
    }),
    { seed: 1 },
  );
});

test('the parts of one text go together', () => {
  const slots = [slot(90), slot(20, { followsPrevious: true }), slot(60)];
  expect(clipAndHide(slots, 1, 30).hidden).toEqual([true, true, false]);
});
