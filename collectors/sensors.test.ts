import { expect, test, vi } from 'vitest';
import { pressure } from './pressure';
import { sensors } from './sensors';
import { Machine } from './testing/machine';

const hwmon = (...devices) =>
  new Machine({ '/sys/class/hwmon': Object.fromEntries(devices.map((each, at) => [`hwmon${at}`, each])) });

test('every fan and temperature has a label of its own, and only limits that make sense', async () => {
  const drive = { name: 'nvme', temp1_label: 'Composite', temp1_input: 38_850, temp1_max: 65_261_850 };
  const machine = hwmon(
    {
      name: 'coretemp',
      temp1_label: 'Package id 0',
      temp1_input: 71_000,
      temp1_max: 86_000,
      temp1_crit: 100_000,
    },
    { name: 'thinkpad', fan1_input: 4900, fan2_input: 65_535, fan3_input: 0, temp1_input: -128_000 },
    drive,
    drive,
  );
  machine.write(
    { policy0: { scaling_cur_freq: 3e6 }, policy1: { scaling_cur_freq: 1e6 } },
    '/sys/devices/system/cpu/cpufreq',
  );
  expect(await machine.open(sensors).value()).toMatchObject({
    fans: [
      { label: 'thinkpad fan1', rpm: 4900 },
      { label: 'thinkpad fan3', rpm: 0 },
    ],
    temperatures: [
      { label: 'coretemp Package id 0', celsius: 71, maxCelsius: 86, criticalCelsius: 100 },
      { label: 'nvme Composite', maxCelsius: null },
      { label: 'nvme Composite (2)' },
    ],
    cpuMegahertz: 2000,
  });
});

test('a sleeping card or drive is not asked, and a disk only just after it has worked', async () => {
  const asleep = { power: { runtime_status: 'suspended\n' } };
  const disk = (sectors) => ({
    block: { sda: { queue: { rotational: 1 }, stat: `  1 0 ${sectors} 0 0 0 0 0` } },
  });
  const machine = hwmon(
    { name: 'amdgpu', temp1_input: 40_000, temp1_crit: 90_000, fan1_input: 900, device: asleep },
    { name: 'nvme', temp1_input: 30_000, device: { device: asleep } },
    { name: 'drivetemp', temp1_input: 35_000, device: disk(8) },
  );
  const read = vi.spyOn(machine.system.files, 'read');
  const probe = machine.open(sensors);
  await probe.value();
  expect((await probe.value()).asleep).toHaveLength(4);
  expect(read.mock.calls.filter(([path]) => /_(input|max|crit)$/.test(path))).toEqual([]);

  machine.write(disk(16), '/sys/class/hwmon/hwmon2/device');
  expect((await probe.value()).temperatures).toMatchObject([{ celsius: 35 }]);
  expect(await machine.open(sensors, { withoutSleepers: true }).read()).toMatchObject({ status: 'absent' });
});

test('all day long, a solid-state drive too is read only after it has worked, with all its sensors', async () => {
  const stat = (sectors) => ({ nvme0n1: { stat: `1 0 0 0 1 0 ${sectors} 0` } });
  const machine = hwmon({ name: 'nvme', temp1_input: 30_000, temp2_input: 31_000, device: stat(8) });
  const probe = machine.open(sensors, { isBrief: true });
  await probe.value();
  expect((await probe.value()).temperatures).toEqual([]);
  machine.write(stat(16), '/sys/class/hwmon/hwmon0/device');
  expect((await probe.value()).temperatures).toHaveLength(2);
});

test('pressure is the share of the time between two readings', async () => {
  const totals = (cpu, io) => {
    const file = (total) =>
      `some avg10=9.00 avg60=9.00 avg300=9.00 total=${total}\nfull avg10=0.00 total=1\n`;
    return { '/proc/pressure': { cpu: file(cpu), memory: file(5), io: file(io) } };
  };
  const machine = new Machine(totals(7e6, 0));
  const probe = machine.open(pressure);
  expect(await probe.value()).toEqual({ percents: null });
  await machine.time.step(10_000);
  machine.write(totals(8e6, 5e6));
  expect(await probe.value()).toEqual({ percents: [10, 0, 50] });
  expect(await new Machine().open(pressure).read()).toMatchObject({ status: 'absent' });
});
