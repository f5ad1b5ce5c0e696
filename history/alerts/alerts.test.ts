import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { BarBlocks } from '../../blocks/bar-blocks';
import { withDefaults } from '../../blocks/options';
import { alertOptions } from '../../config/bar-options';
import { GIB, Machine } from '../testing/machine';
import { Alerts } from './alerts';
import { AlertLedger } from './ledger';

function newFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'alerts-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  return folder;
}

function watching(options = {}, folder = newFolder()) {
  const machine = new Machine();
  const seen = {
    notifications: [],
    onScreen: new Set(),
    alarms: [],
    warnings: [],
    commands: [],
    hasDaemon: true,
  };
  const notify = async (notification, cancel) => {
    if (!seen.hasDaemon) throw new Error('no daemon');
    seen.notifications.push(notification.body);
    const shown = { ...notification, cancel };
    seen.onScreen.add(shown);
    return { update: (next) => Object.assign(shown, next), close: () => seen.onScreen.delete(shown) };
  };
  const alerts = new Alerts(machine.service, new AlertLedger(() => folder), {
    notify,
    alarm: ({ percent }) => seen.alarms.push(percent),
    run: (command) => seen.commands.push(command),
    warn: (message) => seen.warnings.push(message),
  });
  const configure = (written, blocks = new BarBlocks()) =>
    alerts.configure(withDefaults(alertOptions, written), blocks);
  configure(options);
  const charge = async (state, ...percents) => {
    for (const percent of percents) {
      machine.battery = { percent, state, secondsLeft: null };
      await machine.time.step(60_000);
    }
  };
  const summaries = () => [...seen.onScreen].map(({ summary }) => summary);
  return { machine, alerts, configure, seen, charge, summaries };
}

const mount = (path, percent, more = {}) => ({
  path,
  device: `/dev${path}`,
  readOnly: false,
  totalBytes: 105 * GIB,
  usedBytes: percent * GIB,
  availableBytes: (100 - percent) * GIB,
  ...more,
});

test('a battery that wavers at the threshold notifies once, and again after a charge', async () => {
  const { seen, charge } = watching();
  await charge('discharging', 12, 10, 11, 9, 12, 8);
  await charge('charging', 9, 11);
  await charge('discharging', 9, 6);
  expect(seen.notifications).toEqual(['10% left.', '9% left.']);
});

test('the alert follows a falling battery, turns critical at 5%, and goes when it is plugged in', async () => {
  const { seen, charge } = watching();
  const after = async (...args) => {
    await charge(...args);
    return [...seen.onScreen].map(({ summary, body }) => `${summary}: ${body}`);
  };
  expect(await after('discharging', 10, 7)).toEqual(['Battery low: 7% left.']);
  expect(await after('discharging', 5, 6, 5, 2)).toEqual(['Battery critical: 2% left.']);
  expect(await after('charging', 3)).toEqual([]);
  expect(await after('discharging', 3)).toEqual(['Battery critical: 3% left.']);
  expect(seen).toMatchObject({ notifications: ['10% left.', '5% left.', '3% left.'], alarms: [5, 2, 3] });
});

test('a battery that gives only a word raises both alerts', async () => {
  const { machine, seen } = watching();
  const after = async (state, warning) => {
    machine.battery = { percent: null, state, warning, secondsLeft: null };
    await machine.time.step(120_000);
    return [...seen.onScreen].map(({ summary, body }) => `${summary}: ${body}`);
  };
  expect(await after('discharging', undefined)).toEqual([]);
  expect(await after('discharging', 'low')).toEqual(['Battery low: Little charge left.']);
  expect(await after('discharging', 'critical')).toEqual(['Battery critical: Little charge left.']);
  expect(await after('charging', undefined)).toEqual([]);
  expect(await after('discharging', 'low')).toHaveLength(1);
  expect(seen.alarms).toEqual([null]);
});

test('without a daemon, a low battery shows on screen once', async () => {
  const { seen, charge } = watching();
  seen.hasDaemon = false;
  await charge('discharging', 10, 9, 8, 5);
  expect(seen.alarms).toEqual([10, 5]);
});

test('a low battery that is plugged in does not notify', async () => {
  const { seen, charge } = watching();
  await charge('charging', 2);
  await charge('idle', 2);
  expect(seen.notifications).toEqual([]);
});

test('each full device notifies once; images and silent mounts do not', async () => {
  const { machine, seen } = watching();
  const others = [
    mount('/cd', 100, { readOnly: true }),
    mount('/nfs', 0, { usedBytes: null, availableBytes: null }),
  ];
  for (const percent of [94, 96, 93, 97, 80, 99.5]) {
    machine.mounts = [mount('/a', percent), mount('/subvolume', percent, { device: '/dev/a' }), ...others];
    await machine.time.step(60_000);
  }
  expect(seen.notifications).toEqual([
    '/a is 96% full, with 4.0 GiB available.',
    '/a is 100% full, with 512.0 MiB available.',
  ]);
});

test('a reload does not repeat an alert', async () => {
  const { configure, seen, charge } = watching();
  await charge('discharging', 5);
  configure({ battery_percent: 15 });
  await charge('discharging', 4);
  expect(seen.notifications).toHaveLength(1);
});

test('an alert that could not be shown is reported once, and sent when a daemon has started', async () => {
  const { seen, charge } = watching();
  seen.hasDaemon = false;
  await charge('discharging', 9, 8);
  seen.hasDaemon = true;
  await charge('discharging', 7, 6);
  expect(seen).toMatchObject({
    notifications: ['7% left.'],
    warnings: ['cannot show the alert "Battery low": no daemon'],
  });
});

test.each([
  [{}, 10],
  [{ enabled: false }, 0],
  [{ battery_percent: 0, disk_percent: 0, memory_percent: 0, cpu_celsius: 0 }, 0],
])('with %o, ten minutes cost %i wake-ups', async (options, wakeUps) => {
  const { machine } = watching(options);
  await machine.time.step(600_000);
  expect(machine.time.wakeUps).toBe(wakeUps);
});

test("an alert gives the figures of the bar's blocks", async () => {
  const { machine, configure, seen } = watching();
  const blocks = new BarBlocks([
    { type: 'battery', options: { last_full_capacity: false } },
    { type: 'disk', options: { format: '%percentage_used', prefix_type: 'decimal' } },
  ]);
  configure({}, blocks);
  machine.battery = {
    state: 'discharging',
    percent: 10,
    designPercent: 8.5,
    designSecondsLeft: 1619,
    batteries: [],
  };
  machine.mounts = [mount('/a', 96)];
  await machine.time.step(60_000);
  expect(seen.notifications.toSorted()).toEqual([
    '/a is 91.4% full, with 4.3 GB available.',
    '8% left, about 26 min.',
  ]);
});

test('a new limit is applied to the reading that is there', async () => {
  const { machine, configure, seen, charge } = watching();
  await charge('discharging', 20);
  configure({ battery_percent: 30 });
  await machine.time.step();
  expect(seen.notifications).toEqual(['20% left.']);
});

function twoBars() {
  const folder = newFolder();
  const bars = [watching({}, folder), watching({}, folder)];
  const charge = async (state, percent) => {
    for (const bar of bars) await bar.charge(state, percent);
  };
  return { bars, charge, sent: () => bars.map(({ seen }) => seen.notifications) };
}

test('of two bars one sends each alert, and the other goes on when it stops', async () => {
  const { bars, charge, sent } = twoBars();
  await charge('discharging', 9);
  bars[0].configure({ enabled: false });
  await charge('discharging', 8);
  expect(sent()).toEqual([['9% left.'], []]);
  await charge('charging', 50);
  await charge('discharging', 7);
  expect(sent()).toEqual([['9% left.'], ['7% left.']]);
});

test('an alert that one bar could not send falls to the other', async () => {
  const { bars, charge, sent } = twoBars();
  bars[0].seen.hasDaemon = false;
  await charge('discharging', 9);
  bars[0].seen.hasDaemon = true;
  await charge('discharging', 8);
  expect(sent()).toEqual([[], ['9% left.']]);
});

test('without a folder to share, a bar still sends each alert once', async () => {
  const { seen, charge } = watching({}, join(newFolder(), 'missing'));
  await charge('discharging', 9, 8);
  expect(seen.notifications).toEqual(['9% left.']);
});

test('each level of a list notifies once, in place of the one before, and the lowest is critical', async () => {
  const { seen, charge, summaries } = watching({ battery_percent: [3, 30, 15, 8] });
  await charge('discharging', 31, 30, 20, 15, 16, 15, 5, 4);
  expect(summaries()).toEqual(['Battery low']);
  await charge('discharging', 3);
  expect(summaries()).toEqual(['Battery critical']);
  expect(seen.notifications).toEqual(['30% left.', '15% left.', '5% left.', '3% left.']);
});

test('a level that the config has lost takes its notification with it', async () => {
  const { configure, charge, summaries } = watching({ battery_percent: [30, 20, 5] });
  await charge('discharging', 19);
  configure({ battery_percent: 10 });
  await charge('discharging', 18);
  expect(summaries()).toEqual([]);
});

const SUSPENDING = { battery_command: 'suspend' };

test('the command runs a minute after the last level, once until the battery is plugged in', async () => {
  const { machine, configure, seen, charge, summaries } = watching(SUSPENDING);
  await charge('discharging', 6, 5);
  expect(summaries()).toEqual(['Battery critical', 'Plug in within 60 s']);
  configure(SUSPENDING);
  await machine.time.step(59_999);
  expect(seen.commands).toEqual([]);
  await machine.time.step(1);
  expect([seen.commands, summaries()]).toEqual([['suspend'], ['Battery critical']]);
  await charge('discharging', 4, 3, 2);
  expect(seen.commands).toHaveLength(1);
  await charge('charging', 3);
  await charge('discharging', 3, 2);
  expect(seen.commands).toHaveLength(2);
});

test.for<[string, (bar: ReturnType<typeof watching>) => unknown]>([
  ['the user', ({ seen }) => [...seen.onScreen].at(-1).cancel()],
  ['a charger that raised no event', ({ machine }) => (machine.battery.state = 'charging')],
  ['a reading that was wrong', ({ machine }) => (machine.battery.percent = 70)],
  ['taking it out of the config', ({ configure }) => configure({})],
  ['turning alerts off', ({ configure }) => configure({ ...SUSPENDING, enabled: false })],
])('the command is cancelled by %s', async ([, cancel]) => {
  const bar = watching(SUSPENDING);
  await bar.charge('discharging', 6, 4);
  await bar.machine.time.step(30_000);
  expect(bar.summaries()).toContain('Plug in within 60 s');
  cancel(bar);
  await bar.machine.time.step(600_000);
  expect(bar.summaries()).not.toContain('Plug in within 60 s');
  expect(bar.seen.commands).toEqual([]);
});

test('of two bars one runs the command, even without a daemon', async () => {
  const folder = newFolder();
  const bars = [watching(SUSPENDING, folder), watching(SUSPENDING, folder)];
  for (const { seen } of bars) seen.hasDaemon = false;
  for (const percent of [5, 4, 3]) for (const bar of bars) await bar.charge('discharging', percent);
  expect(bars.map(({ seen }) => seen.commands)).toEqual([['suspend'], []]);
});

test('memory that runs out names the largest program, whose shared pages count once', async () => {
  const { machine, alerts, seen, summaries } = watching();
  alerts.setMemoryPace(5000);
  for (let count = 0; count < 4; count++) machine.start('database', { bytes: 5 * GIB, sharers: 4 });
  machine.start('browser', { bytes: 9 * GIB });
  await machine.time.step(60_000);
  expect([seen.notifications, machine.reads.processes]).toEqual([[], 0]);
  const last = machine.start('editor', { bytes: GIB / 2 });
  await machine.time.step(5000);
  await expect
    .poll(() => seen.notifications)
    .toEqual(['Over 95% is in use. browser uses the most, 9.0 GiB.']);
  last.end();
  await machine.time.step(60_000);
  expect([summaries(), machine.reads.processes]).toEqual([['Memory nearly full'], 1]);
  machine.swap.swapTotalBytes = GIB;
  await machine.time.step(5000);
  expect(summaries()).toEqual([]);
});

test('full memory is no alarm while swap has room, and a program that hangs does not hold the alert up', async () => {
  const { machine, seen } = watching();
  machine.swap = { swapTotalBytes: 8 * GIB, swapUsedBytes: 6 * GIB };
  machine.start('browser', { bytes: 14.75 * GIB, isHung: true });
  await machine.time.step(120_000);
  expect(seen.notifications).toEqual([]);
  machine.swap.swapUsedBytes = 7.75 * GIB;
  await machine.time.step(65_000);
  expect(seen.notifications).toEqual([expect.stringMatching(/^Over 95% is in use. browser /)]);
});

test.for<[string, object, number | undefined, number[], number]>([
  ['stays at its limit', {}, 100, [100, 100, 100, 95, 100, 100, 100], 1],
  ['cools down in between', {}, 100, [100, 100, 100, 70, 100, 100, 100], 2],
  ['only touches its limit', {}, 100, [100, 100, 99, 100, 100, 80], 0],
  ['is made to work at 95 degrees', {}, undefined, [95, 96, 95, 95], 0],
  ['names no limit and stays at 105', {}, undefined, [105, 106, 105], 1],
  ['names a senseless limit', {}, 20, [60, 60, 60, 60], 0],
  ['has a broken sensor', {}, 100, [127, 127, 127, 127], 0],
  ["is above the user's limit", { cpu_celsius: 70 }, 100, [75, 75, 75], 1],
])('a CPU that %s', async ([, options, critical, minutes, count]) => {
  const { machine, seen } = watching(options);
  if (critical) machine.celsius.temp1_crit = critical;
  await machine.time.step();
  for (const celsius of minutes) {
    machine.celsius.temp1_input = celsius;
    await machine.time.step(60_000);
  }
  expect(seen.notifications).toHaveLength(count);
});
