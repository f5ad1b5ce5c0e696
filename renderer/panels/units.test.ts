import { expect, test } from 'vitest';
import { bytes, duration, rate } from './units';

test('a figure never rounds up into a fourth digit', () => {
  expect([0, 999, 999.6, 99_960, 999_600].map(rate)).toEqual([
    '0 B/s',
    '999 B/s',
    '1.0 kB/s',
    '100 kB/s',
    '1.0 MB/s',
  ]);
  expect([1023 * 2 ** 20, 1.5 * 2 ** 30, null].map(bytes)).toEqual(['1.0 GiB', '1.5 GiB', '–']);
});

test('minutes carry into hours', () => {
  expect([59, 3599, 7500].map(duration)).toEqual(['1 min', '1 h 00 min', '2 h 05 min']);
});
