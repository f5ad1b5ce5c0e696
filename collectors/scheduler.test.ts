import { expect, test } from 'vitest';
import { Scheduler } from './scheduler';
import { SteppedTime } from './testing/stepped-time';

const START = 1_800_000_000_000;

function setUp(...intervals) {
  const time = new SteppedTime(START + 123);
  const scheduler = new Scheduler(time);
  const runs = intervals.map(() => []);
  const ends = intervals.map((interval, job) =>
    scheduler.every(interval, () => runs[job].push(time.now() - START)),
  );
  return { time, runs, ends };
}

test('jobs run on multiples of the wall clock, and share wake-ups', async () => {
  const { time, runs } = setUp(1000, 2000);
  await time.step(4000);
  expect(runs).toEqual([
    [1000, 2000, 3000, 4000],
    [2000, 4000],
  ]);
  expect(time.wakeUps).toBe(4);
});

test('with no jobs nothing wakes', async () => {
  const { time, ends } = setUp(1000);
  await time.step(1000);
  ends[0]();
  await time.step(60_000);
  expect(time.wakeUps).toBe(1);
});

test('after a suspend every job runs once, at once', async () => {
  const { time, runs } = setUp(1000, 60_000);
  await time.step();
  await time.jump(3_600_000);
  await time.step(1000);
  expect(runs).toEqual([[3_600_123, 3_601_000], [3_600_123]]);
});

test('a clock that is set back does not stall the ticks', async () => {
  const { time, runs } = setUp(1000);
  await time.step();
  await time.jump(-3_600_000);
  await time.step(1000);
  expect(runs).toEqual([[-3_599_877, -3_599_000]]);
});
