import { expect, onTestFinished, test, vi } from 'vitest';
import { failed, ok } from './reading';
import { BATCH_WAIT_MS, CollectorService } from './service';
import { EVENT_GAP_MS, STALE_AFTER_MS } from './guarded-probe';
import { SteppedTime } from './testing/stepped-time';

function counter() {
  let reads = 0;
  const probe = { read: vi.fn(() => ok(++reads)), close: vi.fn(), changed: () => {} };
  const collector = vi.fn((_system, _params, changed) => Object.assign(probe, { changed }));
  return { probe, collector };
}

function hanging() {
  const answers = [];
  return { answers, collector: () => ({ read: () => new Promise((resolve) => answers.push(resolve)) }) };
}

function setUp(registry) {
  const time = new SteppedTime();
  const service = new CollectorService({ time } as any, registry);
  const updates = vi.fn();
  service.subscribe(updates);
  return { time, updates, service, watch: (name, ms, params = {}) => service.watch(name, params, ms) };
}

test('watches with equal params share one probe, which closes with the last of them', async () => {
  const { probe, collector } = counter();
  const { time, watch, updates } = setUp({ a: collector });
  const watches = [watch('a', 1000), watch('a', 1000)];
  await time.step(2000);
  expect([collector, probe.read, updates].map((spy) => spy.mock.calls.length)).toEqual([1, 3, 3]);

  watches[0].close();
  expect(probe.close).not.toHaveBeenCalled();
  watches[1].close();
  await time.step(5000);
  expect(probe.close).toHaveBeenCalledOnce();
  expect(probe.read).toHaveBeenCalledTimes(3);
});

test('a slow watch keeps its pace beside a fast one, but takes events', async () => {
  const { probe, collector } = counter();
  const { time, watch } = setUp({ a: collector });
  const [fast, slow] = [watch('a', 1000), watch('a', 10_000)];
  await time.step(3000);
  expect([fast.reading, slow.reading]).toEqual([ok(4), ok(1)]);
  probe.changed();
  await time.step();
  expect(slow.reading).toEqual(ok(5));
});

test('a paused watch neither wakes nor reads, and reads at once when resumed', async () => {
  const { probe, collector } = counter();
  const { time, watch } = setUp({ a: collector });
  const watched = watch('a', 1000);
  await time.step();
  watched.pause();
  probe.changed();
  await time.step(60_000);
  expect([time.wakeUps, watched.reading]).toEqual([0, ok(1)]);
  watched.resume();
  await time.step();
  expect(watched.reading).toEqual(ok(2));
});

test('a pause in which nothing came due costs no read', async () => {
  const { probe, collector } = counter();
  const { time, watch } = setUp({ a: collector });
  const watched = watch('a', 60_000);
  await time.step();
  watched.pause();
  await time.step(5000);
  watched.resume();
  await time.step();
  expect(probe.read).toHaveBeenCalledOnce();
});

test('a collector that throws gives an error, and is tried again', async () => {
  const { collector } = counter();
  collector.mockImplementationOnce(() => {
    throw new Error('no socket');
  });
  const { time, watch } = setUp({
    a: collector,
    b: () => ({ read: () => Promise.reject(new Error('EIO')) }),
  });
  const [a, b] = [watch('a', 1000), watch('b', 1000)];
  await time.step();
  expect([a.reading, b.reading]).toEqual([
    { status: 'error', reason: 'no socket' },
    { status: 'error', reason: 'EIO' },
  ]);
  await time.step(1000);
  expect(a.reading).toEqual(ok(1));
});

test('a hung read goes stale, delays nobody, does not pile up, and recovers', async () => {
  const { answers, collector } = hanging();
  const { time, watch, updates } = setUp({ hung: collector, clock: counter().collector });
  const [hung, clock] = [watch('hung', 1000), watch('clock', 1000)];
  await time.step(BATCH_WAIT_MS);
  expect(updates).toHaveBeenCalledOnce();

  await time.step(STALE_AFTER_MS + 8000 - BATCH_WAIT_MS);
  expect(hung.reading).toMatchObject({ status: 'error', stale: true });
  expect(clock.reading).toEqual(ok(11));
  expect(answers).toHaveLength(1);

  answers[0](ok('back'));
  await time.step();
  expect(hung.reading).toEqual(ok('back'));
});

test('quick asynchronous reads are published with the rest, as one update', async () => {
  const { time, watch, updates } = setUp({ a: () => ({ read: async () => ok(1) }), b: counter().collector });
  watch('a', 1000);
  watch('b', 1000);
  await time.step(3000);
  expect(updates).toHaveBeenCalledTimes(4);
  expect(time.wakeUps).toBe(3);
});

test('an event during a read is not lost', async () => {
  const answers = [];
  let changed;
  const collector = (_system, _params, onChange) => {
    changed = onChange;
    return { read: () => new Promise((resolve) => answers.push(resolve)) };
  };
  const { time, watch } = setUp({ a: collector });
  const watched = watch('a', Infinity);
  await time.step();
  changed();
  await time.step();
  answers[0](ok('before'));
  await time.step();
  answers[1](ok('after'));
  await time.step();
  expect(watched.reading).toEqual(ok('after'));
});

test('a flood of events is read at a bounded rate, the last one included', async () => {
  const { probe, collector } = counter();
  const { time, watch } = setUp({ a: collector });
  watch('a', Infinity);
  await time.step();
  for (let event = 0; event < 1000; event++) probe.changed();
  await time.step(EVENT_GAP_MS * 10);
  expect(probe.read).toHaveBeenCalledTimes(3);
});

test('settled waits for every read, but not past staleness', async () => {
  const { time, watch, service } = setUp({ hung: hanging().collector });
  watch('hung', 1000);
  const settled = vi.fn();
  void service.settled().then(settled);
  await time.step(STALE_AFTER_MS - 1);
  expect(settled).not.toHaveBeenCalled();
  await time.step(1);
  expect(settled).toHaveBeenCalled();
});

test('while a watch leads, the others of its probe take each answer, unless they are paused', async () => {
  const { time, service, watch } = setUp({ a: counter().collector });
  const [slow, paused] = [watch('a', 60_000), watch('a', 60_000)];
  await time.step();
  paused.pause();
  const leader = service.watch('a' as any, {}, 1000, { leads: true });
  await time.step(2000);
  expect([slow.reading, paused.reading, slow.isLed]).toEqual([ok(4), ok(1), true]);
  leader.pause();
  expect(slow.isLed).toBe(false);
  leader.close();
  leader.close();
  watch('a', 1000);
  await time.step(2000);
  expect([slow.reading, slow.isLed]).toEqual([ok(4), false]);
});

test('a new watch has the last reading at once, and causes a read only if a tick has come since', async () => {
  const { probe, collector } = counter();
  const { time, watch, updates } = setUp({ a: collector });
  watch('a', 60_000);
  await time.step(5000);
  updates.mockClear();
  const fresh = watch('a', 10_000);
  expect(fresh.reading).toEqual(ok(1));
  await time.step();
  expect([probe.read, updates].map((spy) => spy.mock.calls.length)).toEqual([1, 1]);

  const quick = watch('a', 1000);
  expect(quick.reading).toEqual(ok(1));
  await time.step();
  expect(quick.reading).toEqual(ok(2));

  const unpaced = watch('a', Infinity);
  expect(unpaced.reading).toBeUndefined();
  await time.step();
  expect(unpaced.reading).toEqual(ok(3));
});

test('a reading is not fresh after an event that only paused watches heard', async () => {
  const { probe, collector } = counter();
  const { time, watch } = setUp({ a: collector });
  const paused = watch('a', Infinity);
  await time.step();
  paused.pause();
  probe.changed();
  const late = watch('a', Infinity);
  await time.step();
  expect(late.reading).toEqual(ok(2));
});

test('a new watch waits for the read that is under way, and causes no second', async () => {
  const { answers, collector } = hanging();
  const { time, watch } = setUp({ a: collector });
  const first = watch('a', Infinity);
  await time.step(100);
  const second = watch('a', Infinity);
  first.close();
  await time.step(100);
  answers[0](ok('once'));
  await time.step(100);
  expect([second.reading, answers.length]).toEqual([ok('once'), 1]);
});

test('a probe that throws as it closes is reported, and can be opened again', async () => {
  const stderr = vi.spyOn(process.stderr, 'write').mockReturnValue(true);
  onTestFinished(() => stderr.mockRestore());
  const { probe, collector } = counter();
  probe.close.mockImplementation(() => {
    throw new Error('EBADF');
  });
  const { time, watch } = setUp({ a: collector });
  const watched = watch('a', 1000);
  await time.step();
  watched.close();
  expect(stderr.mock.calls).toEqual([['lintel: cannot close the a collector: EBADF\n']]);
  const again = watch('a', 1000);
  await time.step();
  expect(again.reading).toEqual(ok(2));
});

function failing(more = {}) {
  const state = { isBroken: true, readSeconds: [] };
  const collector = ({ time }) => ({
    ...more,
    read() {
      state.readSeconds.push(time.monotonic() / 1000);
      return state.isBroken ? failed('EIO') : ok('well');
    },
  });
  return { state, collector };
}

test.each([Infinity, 3_600_000])(
  'with an interval of %d, an error is retried ever more slowly',
  async (ms) => {
    const { state, collector } = failing();
    const { time, watch } = setUp({ a: collector });
    const watched = watch('a', ms);
    await time.step();
    await time.step(180_000);
    expect(state.readSeconds).toEqual([0, 1, 2, 4, 6, 10, 20, 30, 60, 120, 180]);
    state.isBroken = false;
    await time.step(600_000);
    expect([watched.reading, state.readSeconds.at(-1)]).toEqual([ok('well'), 240]);
  },
);

test('an error never slows a watch down', async () => {
  const { state, collector } = failing();
  const { time, watch } = setUp({ a: collector });
  watch('a', 1000);
  await time.step(100_000);
  expect(state.readSeconds).toHaveLength(101);
});

test('an error is not retried during a pause, but right after it', async () => {
  const { state, collector } = failing();
  const { time, watch } = setUp({ a: collector });
  const watched = watch('a', Infinity);
  await time.step();
  watched.pause();
  await time.step();
  await time.step(600_000);
  expect(time.wakeUps).toBe(0);
  watched.resume();
  await time.step();
  expect(state.readSeconds).toEqual([0, 600]);
});

test('a script that failed is run again neither by a retry nor for a new watch', async () => {
  const { state, collector } = failing({ hasSideEffects: true });
  const { time, watch } = setUp({ a: collector });
  watch('a', Infinity);
  await time.step();
  await time.step(600_000);
  const late = watch('a', Infinity);
  await time.step(600_000);
  expect([late.reading, state.readSeconds, time.wakeUps]).toEqual([failed('EIO'), [0], 0]);
});

test('a watch without retries keeps to its interval', async () => {
  const { state, collector } = failing();
  const { time, service } = setUp({ a: collector });
  service.watch('a', {}, 60_000, { retries: false });
  await time.step(120_000);
  expect(state.readSeconds).toEqual([0, 60, 120]);
});
