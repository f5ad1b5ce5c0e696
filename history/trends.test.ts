import { expect, test } from 'vitest';
import { History } from './history';
import { summaryOf } from './summary';
import { GIB, Machine } from './testing/machine';

const MINUTE = 60_000;

function recording() {
  const machine = new Machine();
  const history = new History(machine.service);
  history.setPace({ barMs: 5000, sampleMs: 5000 });
  return { machine, history };
}

test('since unplugging: the time, the charge, the loss asleep and the programs; and who is behind a peak', async () => {
  const { machine, history } = recording();
  const drain = async (minutes, watts) => {
    for (let minute = 0; minute < minutes; minute++) {
      machine.battery = { state: 'discharging', watts, percent: machine.battery.percent - 0.5 };
      await machine.time.step(MINUTE);
    }
  };
  machine.battery = { state: 'full', watts: 0, percent: 100 };
  await machine.time.step(10 * MINUTE);
  await drain(10, 8);
  const build = machine.start('rustc', { cores: 3 });
  await drain(4, 30);
  build.end();
  const { culprits } = history.batteryPower.points('5m', machine.time.now());
  expect(Object.values(culprits).at(-1)).toMatchObject([{ name: 'rustc', inferred: true }]);

  machine.battery.percent -= 6;
  await machine.time.jump(30 * MINUTE);
  await drain(6, 8);
  expect(history.discharge(machine.battery.percent, machine.time.now())).toEqual({
    seconds: 49 * 60,
    usedPercent: 15.5,
    asleepSeconds: 30 * 60,
    asleepPercent: 6,
    programs: [['rustc', expect.closeTo(720, -1)]],
  });
});

test('a filesystem names who wrote while it grew, and not who wrote at other times', async () => {
  const { machine, history } = recording();
  const mount = { path: '/home', usedBytes: 50 * GIB, readOnly: false };
  machine.mounts = [mount];
  for (const [name, growth] of [
    ['sqlite', 0],
    ['rsync', GIB],
    ['sqlite', 0],
  ] as const) {
    await machine.time.step(2 * MINUTE);
    const writer = machine.start(name);
    writer.write(GIB / 60);
    machine.flush(GIB / 60);
    for (let minute = 0; minute < 3; minute++) {
      mount.usedBytes += growth;
      await machine.time.step(MINUTE);
    }
    writer.end();
    machine.flush(0);
  }
  const points = history.recorded('/home', 'space').points('1h', machine.time.now());
  expect(history.growthIn(points)).toEqual({ bytes: 3 * GIB, seconds: 15 * 60, writers: ['rsync'] });
});

test('the summary counts only its span, and sends no control character to the terminal', () => {
  const sample = (time, rate, name) => ({
    time,
    ms: 10_000,
    means: [0, rate],
    peaks: [0, rate],
    culprits: [{ name, amount: rate, amounts: [0, rate] }],
  });
  const samples = [sample(10_000, 9e6, 'early'), sample(20_000, 2 ** 20, 'dd\x1b[2J')];
  const series = [{ name: 'disk', columns: ['readBytesPerSecond', 'writeBytesPerSecond'], samples }];
  const text = summaryOf(series, { from: 15_000, to: Infinity });
  expect(text).toMatch(/^disk written +1\.0 MB\/s +1\.0 MB\/s/m);
  expect(text).toMatch(/^dd\uFFFD\[2J( +–){3} +5\.0 MiB/m);
  expect(text).not.toContain('early');
});
