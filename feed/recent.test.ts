import { expect, test } from 'vitest';
import { Recent } from './recent';

test('a late tick leaves no gap, and a pause does', () => {
  const recent = new Recent(10);
  for (const [at, amount] of [
    [1000, 1],
    [2400, 2],
    [3000, 3],
    [4000, null],
    [8000, 5],
  ])
    recent.add(at, amount, 1000);
  expect(recent.last(8)).toEqual([1, 2, 3, NaN, NaN, NaN, NaN, 5]);
});

test('without an interval, each reading has its own place', () => {
  const recent = new Recent(3);
  for (const amount of [9, 1, 2, 3]) recent.add(0, amount, Infinity);
  expect(recent.last(3)).toEqual([1, 2, 3]);
});
