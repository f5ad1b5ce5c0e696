import { expect, test, vi } from 'vitest';
import { Machine } from '../testing/machine';
import { temperature } from '.';

/** `sensors` are labels and degrees; a label that starts with `_` gets no file. */
function chip(number, name, sensors, subfolder = '') {
  const files = Object.entries<any>(sensors).flatMap(([label, degrees], index) => [
    [`temp${index + 1}_input`, typeof degrees === 'number' ? degrees * 1000 : degrees],
    ...(label.startsWith('_') ? [] : [[`temp${index + 1}_label`, `${label}\n`]]),
  ]);
  return {
    [`/sys/class/hwmon/hwmon${number}${subfolder}`]: { name: `${name}\n`, ...Object.fromEntries(files) },
  };
}
const zone = (number, type, degrees) => ({
  [`/sys/class/thermal/thermal_zone${number}`]: { type, temp: degrees * 1000 },
});
const others = {
  ...chip(0, 'acpitz', { _: 27 }),
  ...chip(1, 'nvme', { Composite: 70 }),
  ...chip(2, 'amdgpu', { edge: 80 }),
  ...zone(0, 'acpitz', 27),
};

test.for([
  ["Intel's package, not its hottest core", chip(10, 'coretemp', { 'Core 0': 66, 'Package id 0': 61 })],
  [
    'the hotter of two packages',
    { ...chip(3, 'coretemp', { 'Package id 0': 50 }), ...chip(4, 'coretemp', { 'Package id 1': 61 }) },
  ],
  ['the hottest core without a package', chip(3, 'coretemp', { 'Core 0': 55, 'Core 1': 61 })],
  ["an old driver's files in its device", chip(3, 'coretemp', { 'Core 0': 61 }, '/device')],
  ['Tdie before Tctl', chip(3, 'k10temp', { Tctl: 81, Tdie: 61 })],
  ['Tctl before a chiplet', chip(3, 'k10temp', { Tctl: 61, Tccd1: 64 })],
  ['k10temp without labels', chip(3, 'k10temp', { _: 61 })],
  ['zenpower', chip(3, 'zenpower', { Tdie: 61, Tctl: 71 })],
  ["Intel's zone", { ...zone(1, 'iwlwifi_1', 40), ...zone(11, 'x86_pkg_temp', 61) }],
  ['a Raspberry Pi', chip(3, 'cpu_thermal', { _: 61 })],
  [
    'ARM clusters',
    {
      ...zone(1, 'gpu-thermal', 70),
      ...zone(2, 'bigcore0-thermal', 61),
      ...zone(3, 'littlecore-thermal', 50),
    },
  ],
  [
    'ARM cores',
    { ...zone(1, 'cpu0-thermal', 50), ...zone(2, 'cpu7-top-thermal', 61), ...zone(3, 'soc-thermal', 70) },
  ],
  ['a system on a chip', zone(1, 'soc-thermal', 61)],
  [
    "an embedded controller's label",
    { ...chip(3, 'thinkpad', { GPU: 70, CPU: 61 }), ...chip(4, 'nct6775', { CPUTIN: 115 }) },
  ],
  ["a board's TSI", chip(3, 'nct6798', { SYSTIN: 30, PCH_CPU_TEMP: 20, TSI0_TEMP: 61, TSI1_TEMP: 3892314 })],
  ['TSI by its address', chip(3, 'nct6686', { 'AMD TSI Addr 98h': 61 })],
  ['TSI over SMBus', chip(3, 'nct6795', { 'SMBUSMASTER 0': 61, 'SMBUSMASTER 1': 70 })],
  ["TSI's own driver", chip(3, 'sbtsi', { _: 61 })],
  ["a board's PECI", chip(3, 'nct6793', { 'PECI Agent 0': 61, 'PECI Agent 0 Calibration': 70 })],
  ["PECI's CPU, not its memory", chip(3, 'nct6683', { 'PECI 0.0': 61, 'PECI DIMM 0': 70 })],
  [
    'the next sensor when the best fails',
    { ...chip(3, 'coretemp', { 'Package id 0': { unreadable: '' } }), ...zone(1, 'x86_pkg_temp', 61) },
  ],
  [
    'the next sensor when the best is not wired',
    { ...chip(3, 'thinkpad', { CPU: -128 }), ...zone(1, 'soc-thermal', 61) },
  ],
  [
    'the sensor that reports no fault',
    {
      ...chip(3, 'nct6683', { 'CPU 0': 127, 'CPU 1': 61 }),
      '/sys/class/hwmon/hwmon3/temp1_fault': 1,
      '/sys/class/hwmon/hwmon3/temp2_fault': 0,
    },
  ],
] as const)('finds %s', async ([, files]) => {
  expect((await new Machine({ ...others, ...files }).open(temperature).value()).celsius).toBe(61);
});

test("firmware's zone is the last resort, and a disk's sensor none", async () => {
  expect((await new Machine(others).open(temperature).value()).celsius).toBe(27);
  expect((await new Machine(chip(0, 'nvme', { Composite: 70 })).open(temperature).read()).status).toBe(
    'absent',
  );
});

test('a zone is found by its type', async () => {
  const machine = new Machine({ ...others, ...zone(7, 'iwlwifi_1', 40) });
  expect((await machine.open(temperature, { zoneType: 'iwlwifi_1' }).value()).celsius).toBe(40);
  expect((await machine.open(temperature, { zoneType: 'none' }).read()).status).toBe('absent');
});

test('a sensor that gives nothing is an error', async () => {
  const probe = new Machine(chip(0, 'k10temp', { Tctl: '' })).open(temperature);
  await expect(probe.read()).rejects.toThrow('hwmon0/temp1_input gives no temperature');
});

test('sensors are searched for once, and again when a driver is loaded', async () => {
  const machine = new Machine(others);
  machine.system.sysroot = undefined;
  const probe = machine.open(temperature);
  await probe.read();
  await machine.time.step();
  const list = vi.spyOn(machine.system.files, 'list');
  machine.write(chip(3, 'k10temp', { Tctl: 61 }));
  expect([(await probe.value()).celsius, list.mock.calls.length]).toEqual([27, 0]);
  machine.uevent('add', 'hwmon');
  expect((await probe.value()).celsius).toBe(61);
});

test('a path may have wildcards, and follows its device to a new hwmon number', async () => {
  const machine = new Machine({ '/sys/devices/platform/coretemp.0/hwmon/hwmon7/temp1_input': 61500 });
  for (const name of ['hwmon*', 'hwmon[0-9]', 'hwmon2']) {
    const path = `/sys/devices/platform/coretemp.0/hwmon/${name}/temp1_input`;
    expect((await machine.open(temperature, { path }).value()).celsius).toBe(61.5);
  }
});

test('a class path never strays to another chip', async () => {
  const probe = new Machine(others).open(temperature, { path: '/sys/class/hwmon/hwmon9/temp1_input' });
  expect((await probe.read()).status).toBe('absent');
});
