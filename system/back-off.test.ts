import { expect, test } from 'vitest';
import { BackOff } from './back-off';

test('the waits double up to the longest, and start over after a steady run', () => {
  const backOff = new BackOff({ longestMs: 5000 });
  const waits = [0, 0, 29_999, 0, 0, 30_000, 0].map((ranMs) => backOff.next(ranMs));
  expect(waits).toEqual([1000, 2000, 4000, 5000, 5000, 1000, 2000]);
});
