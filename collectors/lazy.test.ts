import { expect, test, vi } from 'vitest';
import { STALE_AFTER_MS } from './guarded-probe';
import { lazy } from './lazy';
import { ok } from './reading';
import { CollectorService } from './service';
import { SteppedTime } from './testing/stepped-time';

function setUp(probe) {
  const time = new SteppedTime();
  const open = vi.fn(() => probe);
  let resolve;
  const loaded = new Promise((given) => (resolve = given));
  const load = vi.fn(() => loaded);
  const collector = lazy(load);
  const service = new CollectorService({ time }, { a: collector });
  const finishLoading = () => (resolve(open), time.step());
  const watch = (params = {}) => service.watch('a', params, 1000);
  return { time, open, load, collector, finishLoading, watch };
}

test('the code is loaded once, at the first read, and then adds no delay', async () => {
  const { time, open, load, collector, finishLoading, watch } = setUp({ read: () => ok(1) });
  await time.step();
  expect(load).not.toHaveBeenCalled();
  const watches = [watch({ id: 1 }), watch({ id: 2 })];
  await time.step();
  await finishLoading();
  expect(watches.map(({ reading }) => reading)).toEqual([ok(1), ok(1)]);
  expect(open.mock.calls.map(([, params]) => params)).toEqual([{ id: 1 }, { id: 2 }]);
  expect(collector({}, {}, () => {}).read()).toEqual(ok(1));
  expect(load).toHaveBeenCalledOnce();
});

test('a probe that is closed while its code loads is never opened', async () => {
  const { time, open, finishLoading, watch } = setUp({ read: () => ok(1) });
  const watched = watch();
  await time.step();
  watched.close();
  await finishLoading();
  expect(open).not.toHaveBeenCalled();
});

test('actions before the first read wait for the code, and reach one probe in order', async () => {
  const probe = { read: () => ok(1), act: vi.fn(), close: vi.fn() };
  const { open, finishLoading, watch } = setUp(probe);
  const watched = watch();
  const acts = [watched.act('first'), watched.act('second')];
  await finishLoading();
  await Promise.all(acts);
  watched.close();
  expect(probe.act.mock.calls).toEqual([['first'], ['second']]);
  expect(open).toHaveBeenCalledOnce();
  expect(probe.close).toHaveBeenCalledOnce();
});

test("a probe's own time-out holds for its first read too", async () => {
  const staleAfterMs = 5 * STALE_AFTER_MS;
  const { time, finishLoading, watch } = setUp({ read: () => new Promise(() => {}), staleAfterMs });
  const watched = watch();
  await time.step();
  await finishLoading();
  await time.step(staleAfterMs - 1);
  expect(watched.reading).toBeUndefined();
  await time.step(1);
  expect(watched.reading).toMatchObject({ stale: true });
});

test('a failed load is an error reading, and is tried again', async () => {
  const { time, load, finishLoading, watch } = setUp({ read: () => ok(1) });
  load.mockRejectedValueOnce(new Error("Cannot find module './a.cjs'\nRequire stack:"));
  const watched = watch();
  await finishLoading();
  expect(watched.reading.reason).toBe("cannot load a part of Lintel: Cannot find module './a.cjs'");
  await time.step(1000);
  expect(watched.reading).toEqual(ok(1));
});
