import fc from 'fast-check';
import { expect, test } from 'vitest';
import { SEEDED, soupOf } from '../statusline/testing/chunks';
import { fill, joinText } from './text';

const formats = soupOf('%', '%a', '%ab', '%abc', '%constructor', '<b>');

test('the longest name wins, and any other % stays', () => {
  expect(fill('%ab %a%% %x %', { a: '1', ab: '2' })).toEqual([
    { outside: '2' },
    ' ',
    { outside: '1' },
    '%% %x %',
  ]);
});

test('filling each placeholder with itself gives the format back', () => {
  fc.assert(
    fc.property(formats, (format) => {
      expect(joinText(fill(format, { a: '%a', abc: '%abc' }))).toBe(format);
    }),
    SEEDED,
  );
});

test('a value is never read as a format, and never passes as what the user wrote', () => {
  fc.assert(
    fc.property(formats, formats, (format, value) => {
      const escaped = joinText(fill(format, { a: value }), (outside) => `[${outside}]`);
      expect(escaped).toBe(format.split('%a').join(`[${value}]`));
    }),
    SEEDED,
  );
});
