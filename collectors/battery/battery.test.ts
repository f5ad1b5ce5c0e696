import fc from 'fast-check';
import { describe, expect, test, vi } from 'vitest';
import { peripherals } from '../peripherals';
import { CollectorService } from '../service';
import { Machine, supply } from '../testing/machine';
import { battery } from '.';
import { chargeOf, sumGauges } from './charge';
import { readGauge } from './gauge';
import { parseProperties, PROPERTY_NAMES } from './supply';

const M = 1e6;
const draining = { status: 'Discharging', energy_now: 20 * M, energy_full: 40 * M, power_now: 10 * M };
const read = (files, params = {}) => new Machine(files).open(battery, params).value();

describe('one battery', () => {
  const discharging = { status: 'Discharging' };
  test.for([
    [
      'charging',
      { ...draining, status: 'Charging', energy_now: 30 * M },
      { percent: 75, state: 'charging', secondsLeft: 3600 },
    ],
    ['negative power', { ...draining, power_now: -10 * M }, { secondsLeft: 7200, watts: 10 }],
    ['no power', { ...draining, power_now: 0 }, { percent: 50, secondsLeft: null, watts: 0 }],
    ['next to no power', { ...draining, power_now: 1000 }, { secondsLeft: null }],
    ['a trickle while idle', { ...draining, status: 'Not charging' }, { state: 'idle', secondsLeft: null }],
    [
      'energy with a current',
      { ...draining, power_now: 0, current_now: M, voltage_now: 10 * M },
      { watts: 10, secondsLeft: 7200 },
    ],
    [
      'charge without a voltage',
      { ...discharging, charge_now: M, charge_full: 4 * M, current_now: M },
      { percent: 25, secondsLeft: 3600, watts: null },
    ],
    [
      'charge with a power',
      { ...discharging, charge_now: M, charge_full: 4 * M, power_now: 5 * M, voltage_now: 10 * M },
      { secondsLeft: 7200, watts: 5 },
    ],
    [
      'a live voltage above the design one',
      {
        ...discharging,
        charge_now: 2 * M,
        charge_full: 4 * M,
        current_now: M,
        voltage_now: 12 * M,
        voltage_min_design: 11 * M,
      },
      { percent: 50, secondsLeft: 7200, watts: 12 },
    ],
    [
      'averages only',
      { ...discharging, energy_avg: 20 * M, energy_full: 40 * M, power_avg: 5 * M },
      { percent: 50, secondsLeft: 14400 },
    ],
    [
      'empty energy fields beside charge',
      { ...discharging, energy_now: 0, energy_full: 0, charge_now: M, charge_full: 2 * M },
      { percent: 50 },
    ],
    [
      'a last full charge of 0',
      { ...draining, energy_full: 0, energy_full_design: 80 * M },
      { percent: 25, healthPercent: null },
    ],
    [
      'no full charge, but a percentage',
      { ...draining, energy_full: 0, capacity: 40 },
      { percent: 40, secondsLeft: 7200 },
    ],
    [
      'no level, but a percentage',
      { ...draining, energy_now: -1, capacity: 25 },
      { percent: 25, secondsLeft: 3600 },
    ],
    [
      'all zeros',
      { ...discharging, energy_now: 0, energy_full: 0, power_now: 0 },
      { percent: null, secondsLeft: null },
    ],
    ['empty', { ...draining, energy_now: 0 }, { percent: 0, secondsLeft: 0 }],
    [
      'words for numbers',
      { ...discharging, energy_now: 'x', energy_full: '', capacity: 7 },
      { percent: 7, watts: null },
    ],
    [
      "the driver's time to empty",
      { ...discharging, capacity: 50, time_to_empty_now: 5400 },
      { secondsLeft: 5400 },
    ],
    [
      "the driver's time to full",
      { status: 'Charging', capacity: 50, time_to_empty_now: 9, time_to_full_now: 600 },
      { secondsLeft: 600 },
    ],
    [
      "a smart battery's mark for no time",
      { ...draining, time_to_empty_now: 65535 * 60 },
      { secondsLeft: 7200 },
    ],
    [
      'wear',
      { ...draining, energy_full_design: 50 * M },
      { percent: 50, designPercent: 40, healthPercent: 80 },
    ],
    [
      'an empty level above zero',
      { ...draining, energy_now: 16 * M, energy_empty: 8 * M },
      { percent: 25, secondsLeft: 2880 },
    ],
    [
      'a level below the empty one',
      { ...draining, energy_now: 4 * M, energy_empty_design: 8 * M, capacity: 10 },
      { percent: 0, secondsLeft: 0 },
    ],
    ['an empty level above the full one', { ...draining, energy_empty: 50 * M }, { percent: 50 }],
    ['a percentage that overshoots', { status: 'Full', capacity: 104 }, { percent: 100 }],
    ['a mark for an unknown percentage', { ...discharging, capacity: 255 }, { percent: null }],
    [
      'a full charge that is only inferred',
      { ...discharging, energy_now: M, energy_full_design: 80 * M, capacity: 2 },
      { percent: 2, healthPercent: null },
    ],
    ['a new status', { ...draining, status: 'Calibrating' }, { state: 'unknown', secondsLeft: null }],
  ] as const)('%s', async ([, properties, expected]) => {
    expect(await read(supply('cw2015-battery', properties))).toMatchObject(expected);
  });

  test('attribute files without a uevent, and a uevent alone', async () => {
    const folder = '/sys/class/power_supply/CMB1';
    const expected = { percent: 50, secondsLeft: 7200, batteries: [{ name: 'CMB1' }] };
    expect(await read({ [folder]: { type: 'Battery\n', ...draining } })).toMatchObject(expected);
    const { uevent } = supply('CMB1', { type: 'Battery', ...draining })[folder];
    expect(await read({ [folder]: { uevent } })).toMatchObject(expected);
  });

  test('a property that cannot be read fails the uevent, but not the rest', async () => {
    const unreadable = { file: '' };
    const folder = { type: 'Battery', ...draining, uevent: unreadable, power_now: unreadable };
    expect(await read({ '/sys/class/power_supply/BAT0': folder })).toMatchObject({
      percent: 50,
      watts: null,
    });
  });

  test('nothing that can be read is an error, not a missing battery', async () => {
    const files = { '/sys/class/power_supply/BAT0': { type: 'Battery', uevent: { file: '' } } };
    await expect(read(files)).rejects.toThrow('EISDIR');
  });

  test('without a rate, the time comes from the steps of the level, and starts afresh after a suspend', async () => {
    const at = (charge_now) => supply('BAT0', { status: 'Discharging', charge_now, charge_full: 1000 });
    const machine = new Machine();
    const probe = machine.open(battery);
    const seconds = [];
    for (const [level, ms] of [
      [603, 0],
      [602, 10_000],
      [602, 30_000],
      [601, 30_000],
      [500, 3_600_000],
    ]) {
      await machine.time.step(ms);
      machine.write(at(level));
      seconds.push((await probe.value()).secondsLeft);
    }
    expect(seconds).toEqual([null, null, null, 601 * 60, null]);
  });
});

describe('several', () => {
  const pair = (second) => read({ ...supply('BAT0', draining), ...supply('BAT1', second) });

  test.for([
    ['an empty bay', { present: 0, energy_full: 40 * M, energy_now: 0 }, { percent: 50 }],
    ['a dead one', { status: 'Unknown', energy_now: 0, energy_full: 0 }, { percent: 50, secondsLeft: 7200 }],
    ['both draining', draining, { percent: 50, watts: 20, secondsLeft: 7200 }],
    ['a resting one with an old rate', { ...draining, status: 'Unknown' }, { watts: 10, secondsLeft: 14400 }],
    [
      'an overfull one',
      { status: 'Full', energy_now: 60 * M, energy_full: 40 * M },
      { percent: 75, state: 'discharging' },
    ],
    [
      'one that charges faster',
      { ...draining, status: 'Charging', power_now: 30 * M },
      { state: 'charging', watts: 20, secondsLeft: 7200 },
    ],
    ['one with only a percentage', { status: 'Full', capacity: 100 }, { percent: 75, secondsLeft: null }],
    [
      'charge that cannot be converted',
      { status: 'Full', charge_now: M, charge_full: M },
      { percent: 75, secondsLeft: null },
    ],
    [
      'the only one with a design capacity',
      { ...draining, energy_full_design: 80 * M },
      { percent: 50, healthPercent: null },
    ],
    ['a mouse', { scope: 'Device', status: 'Charging', capacity: 5 }, { percent: 50, state: 'discharging' }],
  ] as const)('beside %s', async ([, second, expected]) =>
    expect(await pair(second)).toMatchObject(expected),
  );

  test('a UPS counts only where there is no battery', async () => {
    const ups = supply('ups', { status: 'Full', capacity: 100 }, 'UPS');
    expect(await read(ups)).toMatchObject({ percent: 100 });
    expect(await read({ ...ups, ...supply('BAT0', draining) })).toMatchObject({ percent: 50 });
    const emptyBay = { ...ups, ...supply('BAT0', { present: 0 }) };
    expect(await read(emptyBay)).toMatchObject({ percent: 100 });
    await expect(read(emptyBay, { number: 0 })).rejects.toThrow('absent');
  });

  test('a number is BAT<n>, or a place where none is named so', async () => {
    await expect(read(supply('BAT1', draining), { number: 0 })).rejects.toThrow('absent');
    expect(await read(supply('BAT1', draining), { number: 1 })).toMatchObject({ percent: 50 });
    expect(await read(supply('macsmc-battery', draining), { number: 0 })).toMatchObject({ percent: 50 });
  });

  test('a path is a pattern under the sysroot', async () => {
    const files = { ...supply('CMB0', draining), ...supply('CMB1', draining), ...supply('BAT0', draining) };
    const { batteries } = await read(files, { path: '/sys/class/power_supply/CMB*/uevent' });
    expect(batteries.map(({ name }) => name)).toEqual(['CMB0', 'CMB1']);
  });

  test('single files may be named, wherever they are', async () => {
    const attributes = { now: '/sys/a/level', full: '/sys/b/top', status: '/sys/b/state' };
    const files = { '/sys/a/level': 850, '/sys/b': { top: 1000, state: 'Charging\n' } };
    expect(await read(files, { attributes })).toMatchObject({ percent: 85, state: 'charging' });
  });

  test("a named charge file that an energy battery lacks gives way to the folder's others", async () => {
    const attributes = { now: '/sys/class/power_supply/BAT0/charge_now' };
    expect(await read(supply('BAT0', draining), { attributes })).toMatchObject({ percent: 50 });
  });
});

describe('while running', () => {
  function watch(machine, intervalMs) {
    const watching = new CollectorService(machine.system).watch('battery', {}, intervalMs);
    return { watching, percent: () => (watching.reading as any)?.value?.percent ?? watching.reading?.status };
  }

  test('a battery that is pulled out or put in is followed by events alone, on one socket', async () => {
    const machine = new Machine(supply('BAT0', draining));
    machine.system.sysroot = undefined;
    machine.open(peripherals);
    const { watching, percent } = watch(machine, Infinity);
    await machine.time.step(100);
    expect([percent(), machine.sockets.size]).toEqual([50, 1]);

    machine.remove('/sys/class/power_supply/BAT0');
    machine.uevent('remove', 'power_supply');
    await machine.time.step(100);
    expect(percent()).toBe('absent');

    machine.write(supply('BAT1', { ...draining, energy_now: 10 * M }));
    machine.uevent('add', 'usb');
    await machine.time.step(100);
    expect(percent()).toBe('absent');
    machine.uevent('change', 'power_supply');
    await machine.time.step(100);
    expect(percent()).toBe(25);

    // The battery notices the adapter a moment after the event.
    machine.write(supply('BAT1', { ...draining, energy_now: 40 * M }));
    await machine.time.step(2000);
    expect(percent()).toBe(100);
    watching.close();
  });

  test('a known battery costs one read, and a mouse none', async () => {
    const machine = new Machine({
      ...supply('BAT0', draining),
      ...supply('m', { scope: 'Device' }),
      ...supply('AC', {}, 'Mains'),
    });
    machine.system.sysroot = undefined;
    const probe = machine.open(battery);
    await probe.read();
    const spies = (['read', 'readSoon', 'list'] as const).map((name) => vi.spyOn(machine.system.files, name));
    await probe.read();
    expect(spies.flatMap((spy) => spy.mock.calls.map(([path]) => path))).toEqual([
      '/sys/class/power_supply/BAT0/uevent',
    ]);
  });
});

test.for([
  [[{ capacity_level: 'Critical' }], 'critical'],
  [[{ capacity_level: 'Critical' }, { capacity_level: 'Low' }], 'low'],
  [[{ capacity_level: 'Critical' }, { capacity_level: 'Normal' }], undefined],
  [[{ capacity_level: 'Low', capacity: 50 }], undefined],
] as const)('the batteries %j warn that they are %s', async ([batteries, warning]) => {
  const supplies = batteries.map((each, at) => supply(`BAT${at}`, { status: 'Discharging', ...each }));
  const machine = new Machine(Object.assign({}, ...supplies));
  expect((await machine.open(battery).value()).warning).toBe(warning);
});

test('peripherals are the devices that are within reach', async () => {
  const machine = new Machine({
    ...supply('BAT0', draining),
    ...supply('hidpp_battery_0', {
      scope: 'Device',
      status: 'Discharging',
      capacity_level: 'Low',
      model_name: 'Mouse',
    }),
    ...supply('hidpp_battery_1', { scope: 'Device', status: 'Unknown', online: 0, capacity: 0 }),
    ...supply('wacom_battery_0', { status: 'Charging', capacity: 30 }),
  });
  expect((await machine.open(peripherals).value()).devices).toEqual([
    { name: 'Mouse', percent: null, level: 'Low', charging: false },
    { name: 'wacom_battery_0', percent: 30, level: null, charging: true },
  ]);
});

test('any uevents give figures in range', () => {
  const value = fc.oneof(fc.constantFrom(0, -1, 1, 100, 2 ** 31 - 1), fc.integer(), fc.double(), fc.string());
  const line = fc
    .tuple(fc.constantFrom(...PROPERTY_NAMES), value)
    .map(([name, text]) => `POWER_SUPPLY_${name.toUpperCase()}=${text}`);
  const status = fc
    .constantFrom('Charging', 'Discharging', 'Full', '')
    .map((word) => `POWER_SUPPLY_STATUS=${word}`);
  const uevent = fc.tuple(
    fc.array(fc.oneof({ arbitrary: line, weight: 9 }, fc.string()), { size: 'medium' }),
    status,
  );
  fc.assert(
    fc.property(fc.array(uevent, { minLength: 1, maxLength: 3 }), (uevents) => {
      const gauges = uevents.map((lines) => readGauge(parseProperties(lines.flat().join('\n'))));
      const { state: _, ...figures } = chargeOf(sumGauges(gauges)!);
      const isWrong = ([name, figure]) =>
        figure !== null && !(figure >= 0 && figure <= (/percent/i.test(name) ? 100 : Number.MAX_VALUE));
      expect(Object.entries(figures).filter(isWrong)).toEqual([]);
    }),
    { seed: 1, numRuns: 1000 },
  );
});

describe('a doubtful status', () => {
  const unknown = { ...draining, status: 'Unknown' };
  const mains = (online) => supply('AC', { online }, 'Mains');
  const usb = (online, more = {}) => supply('ucsi', { online, ...more }, 'USB');

  test.for([
    ['unplugged', unknown, mains(0), 'discharging'],
    ['unplugged, with no rate', { ...unknown, power_now: 0 }, mains(0), 'discharging'],
    ['unplugged, with no status', { ...unknown, status: '' }, usb(0), 'discharging'],
    ['unplugged and still "Full"', { ...draining, status: 'Full' }, mains(0), 'discharging'],
    ['unplugged and "Not charging"', { ...draining, status: 'Not charging' }, mains(0), 'discharging'],
    [
      "beside a device's own charger",
      unknown,
      { ...mains(0), ...usb(1, { scope: 'Device' }) },
      'discharging',
    ],
    ['on USB power', unknown, { ...mains(0), ...usb(2) }, 'charging'],
    ['plugged in, with no rate', { ...unknown, power_now: '' }, mains(1), 'unknown'],
    ['with an adapter that does not say', unknown, { ...mains(0), ...usb('') }, 'unknown'],
    ['with no adapter', unknown, {}, 'unknown'],
    ['plugged in and at rest', { ...unknown, power_now: 0 }, mains(1), 'idle'],
    ['plugged in at 100%', { ...unknown, energy_now: 40 * M }, mains(1), 'full'],
  ] as const)('%s', async ([, properties, adapters, state]) => {
    const files = { ...supply('BAT0', properties), ...adapters };
    for (const params of [{}, { number: 0 }, { path: '/sys/class/power_supply/BAT0/uevent' }]) {
      expect(await read(files, params)).toMatchObject({ state, batteries: [{ state }] });
    }
  });

  test.for(['Discharging', 'Unknown'])(
    'a resting battery does not drain beside one that says %s',
    async (status) => {
      const files = {
        ...supply('BAT0', { ...unknown, power_now: 0 }),
        ...supply('BAT1', { ...draining, status }),
        ...mains(0),
      };
      expect(await read(files)).toMatchObject({ state: 'discharging', secondsLeft: 4 * 3600 });
      expect((await read(files, { number: 0 })).state).toBe('unknown');
    },
  );
});

test.for([
  ['in minutes gives way', { time_to_empty_now: 120 }, 7200],
  ['in minutes gives way while charging', { status: 'Charging', time_to_full_now: 120 }, 7200],
  ['that is far too long gives way', { time_to_empty_now: 200_000 }, 7200],
  ['from an averaged load stays', { time_to_empty_now: 2400 }, 2400],
  ['for the end of a charge stays', { status: 'Charging', energy_now: 39.9 * M, time_to_full_now: 900 }, 900],
  ['stays beside a rate that is next to nothing', { power_now: 10_000, time_to_empty_now: 7000 }, 7000],
] as const)("a driver's time %s", async ([, properties, secondsLeft]) => {
  expect(await read(supply('BAT0', { ...draining, ...properties }))).toMatchObject({ secondsLeft });
});
