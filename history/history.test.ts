import { expect, test } from 'vitest';
import { Machine } from './testing/machine';
import { History } from './history';
import { paceOf } from './pace';

const PACE = { barMs: 5000, sampleMs: 5000 };
const HIDDEN = { isHidden: true, barMs: 60_000, sampleMs: 60_000 } as const;

function recording() {
  const machine = new Machine(1);
  const history = new History(machine.service);
  history.setPace(PACE);
  return { machine, history, cpu: () => history.cpu.points('5m', machine.time.now()).columns[0].peaks };
}

const card = (name, rx) => ({
  name,
  kind: 'ethernet',
  up: true,
  addresses: [],
  rxBytesPerSecond: rx,
  txBytesPerSecond: 0,
});

test('a hidden bar samples every series in one wake-up a minute, and scans no process', async () => {
  const { machine, history, cpu } = recording();
  machine.battery = { percent: 80, state: 'discharging', watts: 9 };
  machine.gpu = { state: 'asleep', percent: null };
  await machine.time.step(10_000);
  history.setPace(HIDDEN);
  machine.time.wakeUps = machine.reads.processes = 0;
  const burner = machine.start('yes', { cores: 1 });
  await machine.time.step(170_000);
  expect(machine.time.wakeUps).toBe(3);
  await machine.time.step(30_000);
  burner.end();
  history.setPace(PACE);
  await machine.time.step(10_000);
  expect(machine.reads.processes).toBe(0);
  expect(cpu()).toEqual([0, 0, 100, 100, 100, 100, 0, 0]);
  const lastOf = (track) => track.points('5m', machine.time.now()).columns.map(({ peaks }) => peaks.at(-1));
  const { disk, temperature, gpu, batteryPower } = history;
  expect([disk, temperature, gpu, batteryPower].map(lastOf)).toEqual([[1000, 2000], [50], [0], [9, 0]]);
});

test('the slow series cause no wake-up between the ticks', async () => {
  const { machine, history } = recording();
  history.setPace({ barMs: 4000, sampleMs: 4000 });
  await machine.time.step(120_000);
  expect(machine.time.wakeUps).toBe(30);
});

test('a suspend is a gap', async () => {
  const { machine, cpu } = recording();
  await machine.time.step(12_000);
  await machine.time.jump(100_000);
  expect(cpu()).toEqual([0, 0, null, 0]);
});

test('a change of pace leaves no gap', async () => {
  const { machine, history, cpu } = recording();
  await machine.time.step(9000);
  history.setPace({ barMs: 5000, sampleMs: 1000 });
  await machine.time.step(3000);
  history.setPace(PACE);
  await machine.time.step(8000);
  expect(cpu()).toEqual([0, 0, 0, 0, 0, 0, 0]);
});

test('interfaces that come and go do not push out one that stays', async () => {
  const { machine, history } = recording();
  for (let round = 0; round < 40; round++) {
    machine.interfaces = [card('eth0', 1), card(`usb${round}`, 1)];
    await machine.time.step(5000);
  }
  const pointsOf = (name) => history.trackOf(name).points('5m', machine.time.now()).times.length;
  expect(pointsOf('eth0')).toBeGreaterThanOrEqual(40);
  expect(pointsOf('usb0')).toBe(0);
});

test('the pace is that of the fastest reader, and a minute while nothing shows', () => {
  const view = (visible, ...blocks) => ({
    visible,
    intervalSeconds: 5,
    config: { bar: {}, alerts: {}, blocks },
  });
  expect(paceOf(view(true), false)).toEqual(PACE);
  expect(paceOf(view(true, { type: 'cpu_usage', options: { interval: 2 } }), false).sampleMs).toBe(2000);
  expect(paceOf(view(false), true).sampleMs).toBe(1000);
  expect(paceOf(view(false), false)).toEqual(HIDDEN);
  expect(paceOf({ ...view(true), isCovered: true }, false)).toEqual({ barMs: 10_000, sampleMs: 10_000 });
  expect(paceOf({ ...view(true), isCovered: true }, true).sampleMs).toBe(1000);
});
