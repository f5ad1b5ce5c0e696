import { expect, test } from 'vitest';
import { MIN_SAMPLES, trendsOf } from './growth';

const grows = (figure, valueAt, length = 30) =>
  trendsOf(Array.from({ length }, (_, round) => ({ [figure]: valueAt(round) })))[0].grows;

test('a leak is growth, also under a sawtooth of garbage', () => {
  expect(grows('main MB', (round) => 50 + round / 2 + (round % 4) * 10)).toBe(true);
  expect(grows('dock fds', (round) => 100 + round, MIN_SAMPLES)).toBe(true);
});

test('warm-up, garbage, a passing peak and a passing dip are not', () => {
  expect(grows('main MB', (round) => 30 + 3 * Math.min(round, 9))).toBe(false);
  expect(grows('main MB', (round) => 50 + (round % 4) * 10)).toBe(false);
  expect(grows('main MB', (round) => (round === 15 ? 50 : 60))).toBe(false);
  expect(grows('processes', (round) => (round === 29 ? 40 : 20))).toBe(false);
});
