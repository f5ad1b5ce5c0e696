import { expect, test } from 'vitest';
import { ok } from '../reading';
import { SteppedTime } from '../testing/stepped-time';
import { eventedProbe, READS_PER_CHECK } from './evented-probe';

function openCounter() {
  const device = { level: 0, reads: 0, announce: () => {} };
  const probe = eventedProbe<number, number>(
    new SteppedTime(),
    () => {},
    (changed) => {
      device.announce = changed;
      return {
        read: async () => (device.reads++, ok(device.level)),
        async act(step) {
          const level = device.level;
          await new Promise(setImmediate);
          if (step === 0) throw new Error('refused');
          device.level = level + step;
        },
        close() {},
      };
    },
  );
  return { device, probe };
}

test('between events it answers from memory, but for a rare check', async () => {
  const { device, probe } = openCounter();
  for (let tick = 0; tick < READS_PER_CHECK * 2; tick++) {
    await probe.read();
    await new Promise(setImmediate);
  }
  expect(device.reads).toBe(2);
  await probe.read();
  device.level = 7;
  device.announce();
  expect(await probe.read()).toEqual(ok(7));
});

test('actions take turns, and one that fails does not stop the rest', async () => {
  const { probe } = openCounter();
  const results = await Promise.allSettled([1, 1, 0, 1].map(async (step) => probe.act!(step)));
  expect(results.map(({ status }) => status)).toEqual(['fulfilled', 'fulfilled', 'rejected', 'fulfilled']);
  expect(await probe.read()).toEqual(ok(3));
});
