import { expect, test } from 'vitest';
import { bitRate, duration, percent, rate, temperature } from './units';

test('a rate never rounds up into a fourth digit', () => {
  expect([0, 99_960, 999_600, null].map(rate)).toEqual(['0 kB/s', '100 kB/s', '1.0 MB/s', '–']);
  expect([866_700_000, 1_200_900_000].map(bitRate)).toEqual(['866.7 Mb/s', '1.2009 Gb/s']);
});

test('figures are rounded as in the bar', () => {
  expect([59, 1619, 3600, 7500].map(duration)).toEqual(['0 min', '26 min', '1 h 00 min', '2 h 05 min']);
  expect([temperature(46.9), percent(62.5), percent(63.5)]).toEqual(['46°C', '62%', '64%']);
});
