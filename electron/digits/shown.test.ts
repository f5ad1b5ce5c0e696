import { expect, test } from 'vitest';
import { FIGURE_SPACE } from '../../format/text';
import { Album, MAX_SHEETS } from './album';
import { changedFigures } from './figures';
import { Shown } from './shown';
import { blocksOf, paint, regionOf } from './testing/toy-font';

const see = (album, text, more = {}, pixels = paint(text)) =>
  new Shown(album, regionOf(text, more), blocksOf(text), pixels);

function albumOf(...texts) {
  const album = new Album();
  for (const text of texts) see(album, text);
  return album;
}

/** The screen after a change from one text to another, if that can be drawn. */
function changed(album, from, to, more = {}) {
  const strokes = see(album, from, more).change(blocksOf(to));
  const screen = paint(from);
  for (const { area, pixels } of strokes ?? []) screen.set(pixels, (area.x - 100) * area.height);
  return strokes && screen;
}

test('ten pairs teach all others, except those whose ink is not known to stay apart', () => {
  const album = albumOf(...'00 11 22 33 55 66 77 88 99 45 54'.split(' '));
  const unknown = [];
  for (let number = 0; number < 100; number++) {
    const text = String(number).padStart(2, '0');
    const screen = changed(album, '11', text);
    if (screen) expect(screen).toEqual(paint(text));
    else unknown.push(text);
  }
  expect(unknown).toEqual('04 14 24 34 40 41 42 43 44 46 47 48 49 64 74 84 94'.split(' '));
});

test('digits that touch are copied once they were seen together', () => {
  expect(changed(albumOf('44'), '11', '44')).toEqual(paint('44'));
});

test('only the columns around a changed digit are drawn', () => {
  const strokes = see(albumOf('12 h 35'), '12 h 36').change(blocksOf('12 h 35'));
  expect(strokes?.map(({ area }) => area)).toEqual([{ x: 146, y: 0, width: 14, height: 3 }]);
});

test('a blank gives way to a digit only if both were drawn in the same box', () => {
  const narrow = `${FIGURE_SPACE}9%`;
  expect(changed(albumOf('10%'), narrow, '10%')).toEqual(paint('10%'));
  expect(changed(albumOf('10%'), narrow, '10%', { look: 'another box' })).toBeUndefined();
});

test('a picture that contradicts the known ones empties the sheet, and three end its use', () => {
  const album = new Album();
  const outcomes = [1, 2, 3].map(() => {
    see(album, '22');
    const before = changed(album, '11', '22');
    see(album, '11', {}, paint('77'));
    return [before !== undefined, changed(album, '11', '22') !== undefined];
  });
  expect(outcomes).toEqual([1, 2, 3].map(() => [true, false]));
  see(album, '22');
  expect(changed(album, '11', '22')).toBeUndefined();
});

test('a digit that moves its neighbours is not copied', () => {
  const album = albumOf('1.1');
  const cells = regionOf('7.1').cells.with(1, [17, 25]);
  expect(changed(album, '7.1', '1.1', { cells })).toBeUndefined();
});

test('ink that runs out of the area is neither learnt nor drawn over', () => {
  const album = albumOf('1', '2');
  const guarded = (column) => Uint32Array.of(...column, ...paint('1'));
  const open = { isSealed: [false, true] };
  expect(see(album, '1', open, guarded([0, 0, 0])).change(blocksOf('2'))).toHaveLength(1);
  const wide = { ...open, look: 'flush', cells: [[0, 10]] };
  see(album, '2', { ...wide, isSealed: [true, true] });
  expect(see(album, '1', wide, guarded([0, 9, 0])).change(blocksOf('2'))).toBeUndefined();
  expect(see(album, '1', wide, guarded([0, 0, 0])).change(blocksOf('2'))).toHaveLength(1);
});

test('nothing is learnt from a page that has other digits', () => {
  const album = new Album();
  expect(new Shown(album, regionOf('11'), blocksOf('22'), paint('11')).hasTaught).toBe(false);
});

test("a sparkline's bars serve in any place, unless the cut is off", () => {
  const area = { x: 0, y: 0, width: 4, height: 1 };
  const strokesAfter = (pixels) => {
    const region = regionOf('', { part: 'sparkline', area, digits: '15', rows: [0, 1] });
    const shown = new Shown(new Album(), region, blocksOf('', { 'sparkline:a': '15' }), pixels);
    return shown.change(blocksOf('', { 'sparkline:a': '51' }));
  };
  expect(strokesAfter(Uint32Array.of(1, 1, 5, 5))).toEqual([{ area, pixels: Uint32Array.of(5, 5, 1, 1) }]);
  expect(strokesAfter(Uint32Array.of(0, 1, 1, 5))).toBeUndefined();
});

test('the album forgets what was used longest ago', () => {
  const album = albumOf('2');
  for (let look = 0; look < MAX_SHEETS; look++) see(album, '2', { look: `${look}` });
  album.trim();
  expect(changed(album, '1', '2')).toBeUndefined();
  expect(changed(album, '1', '2', { look: '0' })).toEqual(paint('2'));
});

test.each([
  ['a digit', blocksOf('19%'), ['text:a']],
  ['a digit for a blank', blocksOf(`${FIGURE_SPACE}9%`), ['text:a']],
  ['nothing', blocksOf('10%'), []],
  ['the length', blocksOf('100%'), undefined],
  ['a unit', blocksOf('10°'), undefined],
  ['a colour', blocksOf('', { 'text:a': { full: [{ text: '10%', style: { color: 'red' } }] } }), undefined],
  ['the state', blocksOf('11%', { 'block:a': { id: 'a', state: 'bad' } }), undefined],
  ['a new field', blocksOf('10%', { 'sparkline:a': '00' }), undefined],
])('a change of %s', (_what, after, fields) => {
  expect(changedFigures(blocksOf('10%'), after)).toEqual(fields);
});
