import { expect, test } from 'vitest';
import { ok } from './reading';
import { GuardedProbe } from './guarded-probe';

test('an answer that came while this process was stopped is not called stale', async () => {
  const timers = new Set();
  const time = { monotonic: () => 0, after: (_ms, run) => (timers.add(run), () => timers.delete(run)) };
  const answers = [];
  let answer;
  const collector = () => ({ read: () => new Promise((resolve) => (answer = resolve)) });
  new GuardedProbe(
    { time },
    collector,
    {},
    { changed() {}, answered: (reading) => answers.push(reading) },
  ).read();

  // Node runs every overdue timer before it looks for answers.
  for (const run of Array.from(timers)) if (timers.delete(run)) run();
  answer(ok(1));
  await expect.poll(() => answers).toEqual([ok(1)]);
  expect(timers.size).toBe(0);
});
