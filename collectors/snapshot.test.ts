import { expect, test, vi } from 'vitest';
import { ok, stale } from './reading';
import { CollectorService } from './service';
import { LONGEST_WAIT_MS, watchSnapshots } from './snapshot';
import { SteppedTime } from './testing/stepped-time';

test('slow services delay a snapshot only so long, and the other readings get their two samples', async () => {
  const time = new SteppedTime();
  let samples = 0;
  const registry = {
    quick: () => ({ read: () => ok(++samples) }),
    slow: () => ({ read: () => new Promise((resolve) => time.after(1900, () => resolve(ok('late')))) }),
    patient: () => ({ read: () => new Promise(() => {}), staleAfterMs: 60_000 }),
  };
  const listener = vi.fn();
  void watchSnapshots(new CollectorService({ time }, registry), Infinity, listener, Object.keys(registry));
  await time.step(LONGEST_WAIT_MS);
  expect(listener.mock.calls[0][0].readings).toEqual({ quick: ok(2), slow: ok('late'), patient: stale() });
});
