import { expect, test } from 'vitest';
import { liftOff } from './lift';

const grey = (...levels) => Buffer.from(levels.flatMap((level) => [level, level, level, 0]));
const alphas = (picture) => [...picture].filter((_, at) => at % 4 === 3);

test('the ground becomes clear, a smoothed edge partly so, and a dark inside stays opaque', () => {
  const lifted = liftOff(grey(55, 155, 255, 60, 255, 55), 6, 0x373737);
  expect(alphas(lifted)).toEqual([0, 128, 255, 255, 255, 0]);
  // Half-covered white, and the dark pixel as it was.
  expect([lifted[4], lifted[12]]).toEqual([128, 60]);
});

test('an edge that is darker than a light ground is lifted too', () => {
  expect([...liftOff(grey(200, 100), 2, 0xc8c8c8)]).toEqual([0, 0, 0, 0, 0, 0, 0, 128]);
});
