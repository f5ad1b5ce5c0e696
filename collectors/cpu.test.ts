import fc from 'fast-check';
import { expect, test } from 'vitest';
import { cpu } from './cpu';
import { Machine } from './testing/machine';

/** Each line is `user nice system idle iowait irq softirq steal guest guest_nice`. */
function stat(all, cores = {}) {
  const lines = Object.entries(cores).map(([id, ticks]) => `cpu${id} ${ticks}\n`);
  return `cpu  ${all}\n${lines.join('')}intr 1 2 3 4 5\n`;
}

function sampler() {
  const machine = new Machine();
  const probe = machine.open(cpu);
  return async (text, afterMs = 1000) => {
    await machine.time.step(afterMs);
    machine.write({ '/proc/stat': text });
    return probe.value();
  };
}

test('the first reading is the average since boot, and stays while the counters do', async () => {
  const sample = sampler();
  const text = stat('100 50 100 750', { 0: '100 50 100 750' });
  expect(await sample(text)).toEqual({ percent: 25, cores: [{ id: 0, percent: 25 }] });
  expect((await sample(text)).percent).toBe(25);
});

test('where the total line is all zeros, the cores are summed', async () => {
  const sample = sampler();
  expect((await sample(stat('0 0 0 0 0 0 0', { 0: '100 0 0 0', 1: '50 0 0 50' }))).percent).toBe(75);
  expect((await sample(stat('0 0 0 0 0 0 0', { 0: '110 0 0 90', 1: '80 0 0 120' }))).percent).toBe(20);
});

test.for([
  ['iowait is idle', '1010 0 0 1000 1090 0 0 0 0 0', 10],
  ['interrupts and steal are busy', '1000 0 0 1070 1000 10 10 10 0 0', 30],
  ['guest time is already in user', '1050 0 0 1050 1000 0 0 0 50 0', 50],
  ['iowait that moves to idle', '1020 0 0 1180 900 0 0 0 0 0', 20],
  ['iowait that just runs backwards', '1020 0 0 1080 500 0 0 0 0 0', 20],
  ['no idle time at all', '1100 0 0 1000 990 0 0 0 0 0', 100],
] as const)('%s', async ([, next, percent]) => {
  const sample = sampler();
  await sample(stat('1000 0 0 1000 1000 0 0 0 0 0'));
  expect((await sample(stat(next))).percent).toBe(percent);
});

test('a core that goes offline and comes back leaves the others their ids, and makes no spike', async () => {
  const sample = sampler();
  await sample(stat('0 0 0 3000', { 0: '0 0 0 1000', 1: '0 0 0 1000', 2: '0 0 0 1000' }));
  expect(await sample(stat('40 0 0 2160', { 0: '10 0 0 1090', 2: '30 0 0 1070' }))).toEqual({
    percent: 20,
    cores: [
      { id: 0, percent: 10 },
      { id: 2, percent: 30 },
    ],
  });
  expect(await sample(stat('80 0 0 9999', { 0: '20 0 0 1180', 1: '0 0 0 1200', 2: '60 0 0 1140' }))).toEqual({
    percent: 20,
    cores: [
      { id: 0, percent: 10 },
      { id: 1, percent: null },
      { id: 2, percent: 30 },
    ],
  });
});

test('a refresh just after a tick keeps the figure, and its time counts towards the next', async () => {
  const sample = sampler();
  await sample(stat('0 0 0 100'));
  expect((await sample(stat('40 0 0 160'))).percent).toBe(40);
  expect((await sample(stat('41 0 0 160'), 10)).percent).toBe(40);
  expect((await sample(stat('50 0 0 250'), 990)).percent).toBe(10);
});

test('counters that start again keep the figure for one reading', async () => {
  const sample = sampler();
  await sample(stat('300 0 0 700'));
  expect((await sample(stat('1 0 0 1'))).percent).toBe(30);
  expect((await sample(stat('51 0 0 51'))).percent).toBe(50);
});

test.for([
  ['idle time', '1025 0 0 2000 0 0 0 0', '1075 0 0 2050 0 0 0 0'],
  ['idle time, while iowait grows', '1025 0 0 2000 10 0 0 0', '1075 0 0 2050 10 0 0 0'],
  ['busy time', '25 0 0 3075 0 0 0 0', '75 0 0 3125 0 0 0 0'],
])('%s that drops after a resume keeps the figure for one reading', async ([, dropped, next]) => {
  const sample = sampler();
  await sample(stat('1000 0 0 3000 0 0 0 0'));
  expect((await sample(stat(dropped))).percent).toBe(25);
  expect((await sample(stat(next))).percent).toBe(50);
});

test('a core whose idle time drops is left out of the total', async () => {
  const sample = sampler();
  await sample(stat('0 0 0 2000', { 0: '0 0 0 1000', 1: '0 0 0 1000' }));
  expect(await sample(stat('50 0 0 2005', { 0: '25 0 0 1075', 1: '25 0 0 930' }))).toEqual({
    percent: 25,
    cores: [
      { id: 0, percent: 25 },
      { id: 1, percent: null },
    ],
  });
});

test("counters that are all zero are 0% in the user's file, as in i3status, but no reading from the kernel", async () => {
  const zeros = stat('0 0 0 0', { 0: '0 0 0 0' });
  const machine = new Machine({ '/proc/stat': zeros, '/proc/own': zeros });
  const value = await machine.open(cpu, { path: '/proc/own' }).value();
  expect(value).toEqual({ percent: 0, cores: [{ id: 0, percent: 0 }] });
  await expect(machine.open(cpu).value()).rejects.toThrow('counted no time');
});

test('256 cores each get their share', async () => {
  const cores = Object.fromEntries(
    Array.from({ length: 256 }, (_, id) => [id, `${id} 0 0 ${1000 - id} 0 0 0 0 0 0`]),
  );
  const value = await sampler()(stat('1 0 0 1', cores));
  expect(value.cores).toEqual(Array.from({ length: 256 }, (_, id) => ({ id, percent: id / 10 })));
});

test('any run of texts gives shares in range or a clean error', async () => {
  const ticks = fc
    .array(fc.oneof(fc.nat(50), fc.bigInt({ min: 0n, max: 2n ** 64n })), { maxLength: 10 })
    .map((row) => row.join(' '));
  const text = fc.oneof(
    fc.string(),
    fc.tuple(ticks, fc.dictionary(fc.nat(3).map(String), ticks)).map(([all, cores]) => stat(all, cores)),
  );
  const sample = sampler();
  await fc.assert(
    fc.asyncProperty(text, async (next) => {
      const value = await sample(next).catch(
        (error) => void expect(error.message).toMatch(/no "cpu" line|counted no time/),
      );
      const shares = value ? [value.percent, ...value.cores.map(({ percent }) => percent ?? 0)] : [];
      expect(shares.filter((share) => !(share >= 0 && share <= 100))).toEqual([]);
    }),
    { seed: 1, numRuns: 300 },
  );
});
