import { expect, test } from 'vitest';
import { differingFields, pairBlocks } from './blocks';

const clock = (full_text: string, more = {}) => [{ name: 'time', full_text, ...more }];
const fields = (...lines: Parameters<typeof pairBlocks>) =>
  pairBlocks(...lines)
    .map(differingFields)
    .filter((found) => found.length > 0);

test('a number may differ only if it moved in i3status too', () => {
  const [before, after] = [clock('10:20:30'), clock('10:20:32')];
  expect(fields(before, clock('10:20:31'), after)).toEqual([]);
  expect(fields(before, clock('11:20:31'), after)).toEqual([['full_text']]);
  expect(fields(before, clock('10:20:31'), before)).toEqual([['full_text']]);
});

test.each(['10:20:3', '10:20:31.0', '10:20:31 ', '10.20:31'])(
  'the form of a moving number counts: %j',
  (text) => {
    expect(fields(clock('10:20:30'), clock(text), clock('10:20:32'))).toEqual([['full_text']]);
  },
);

test('a field that only one side has differs', () => {
  const red = clock('a', { color: '#FF0000' });
  expect(fields(red, clock('a', { align: 'left' }), red)).toEqual([['color', 'align']]);
});

test('a missing, extra or misplaced block shows, but not an empty one', () => {
  const load = { name: 'load', full_text: '1' };
  const theirs = [load, { name: 'volume', full_text: '' }, ...clock('a')];
  expect(fields(theirs, [load, ...clock('a')], theirs)).toEqual([]);
  expect(fields(theirs, clock('a'), theirs)).toHaveLength(1);
  expect(fields(theirs, [load, ...clock('a'), load], theirs)).toHaveLength(1);
  expect(fields(theirs, [...clock('a'), load], theirs)).toHaveLength(2);
});
