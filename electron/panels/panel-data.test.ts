import { expect, onTestFinished, test } from 'vitest';
import { joinText } from '../../format/text';
import { CollectorService } from '../../collectors/service';
import { Machine, supply } from '../../collectors/testing/machine';
import { Feed } from '../../feed/feed';
import * as spell from '../../format/units';
import { BarBlocks } from '../../blocks/bar-blocks';
import { History } from '../../history/history';
import { panelData } from './panel-data';
import { Watches } from './watches';

/** A bar of these blocks on a machine, and a way to open a panel over it. */
async function barOf(files, ...blocks) {
  const machine = new Machine(files);
  const service = new CollectorService(machine.system as any);
  const config = { bar: { interval: 60 }, alerts: {}, blocks };
  const feed = new Feed(service, () => {});
  const watches = new Watches(service);
  const history = new History(service);
  onTestFinished(() => (feed.close(), watches.close()));
  let shown;
  feed.subscribe((next) => (shown = next));
  feed.setConfig(config);
  await service.settled();
  const open = async (panel, clicked = '0', afterMs = 0) => {
    const blocks = new BarBlocks(config.blocks, clicked);
    const gather = (): any => panelData[panel]({ watches, history, config, blocks, range: '5m', now: 0 });
    for (const ms of [afterMs, 0]) {
      gather();
      await machine.time.step(ms);
      await service.settled();
    }
    return gather();
  };
  return { machine, open, text: (index = 0) => joinText(shown[index].text), block: () => shown[0] };
}

test.for([
  ['on a slow interval', {}, '12%'],
  ['that is smoothed', { alpha: 0.7 }, '12%'],
  ["in i3status's format", { format: '%usage' }, '13%'],
] as const)('a CPU block %s follows its open panel', async ([, options, expected]) => {
  const bar = await barOf({ '/proc/stat': 'cpu 66 0 0 34' }, { type: 'cpu_usage', options });
  await bar.open('cpu');
  expect(bar.text()).toBe('66%');
  bar.machine.write({ '/proc/stat': 'cpu 91 0 0 209' });
  const { cpu } = await bar.open('cpu', '0', 1000);
  expect([bar.text(), spell.percent(cpu.value.percent)]).toEqual([expected, expected]);
  expect(bar.block().tooltip).toBe(`CPU: ${expected} busy`);
});

test('the memory panel counts as the block that was clicked', async () => {
  const bar = await barOf(
    { '/proc/meminfo': 'MemTotal: 900 kB\nMemFree: 100 kB\nMemAvailable: 300 kB\nCached: 400 kB\n' },
    { type: 'memory', options: { format: '%used' } },
    { type: 'memory', options: { format: '%used', memory_used_method: 'classical' } },
  );
  const used = async (clicked) => spell.bytes((await bar.open('memory', clicked)).memory.value.usedBytes);
  expect([await used('0'), await used('1')]).toEqual(['600.0 KiB', '400.0 KiB']);
  expect([bar.text(0), bar.text(1)]).toEqual(['600.0 KiB', '400.0 KiB']);
});

const worn = { status: 'Discharging', energy_now: 20e6, energy_full: 40e6, energy_full_design: 50e6 };

test('the battery panel counts against the design capacity if the block does, and lists every battery', async () => {
  const bar = await barOf(
    { ...supply('BAT0', worn), ...supply('BAT1', { ...worn, energy_now: 40e6 }) },
    { type: 'battery', options: { battery: '0', last_full_capacity: false } },
  );
  expect((await bar.open('battery')).battery.value).toMatchObject({
    percent: 60,
    batteries: [{ percent: 40 }, { percent: 80 }],
  });
  expect(bar.text()).toBe('40%');
});

test.for([
  ['/sys/class/hwmon/hwmon0/temp2_input', '51°C'],
  ['/sys/none', '46°C'],
])("the CPU panel shows the sensor at the block's path %s if that can be read", async ([path, expected]) => {
  const bar = await barOf(
    {
      '/sys/class/hwmon/hwmon0': {
        name: 'k10temp',
        temp1_label: 'Tdie',
        temp1_input: 46_900,
        temp2_input: 51_900,
      },
    },
    { type: 'cpu_temperature', options: { path } },
  );
  expect(spell.temperature((await bar.open('cpu')).temperature.value.celsius)).toBe(expected);
});

test("the brightness panel shows the block's device", async () => {
  const light = (brightness, type) => ({ brightness, max_brightness: 200, type });
  const bar = await barOf(
    { '/sys/class/backlight': { panel: light(100, 'firmware'), ddcci1: light(25, 'raw') } },
    { type: 'brightness', options: { device: 'ddcci1' } },
  );
  expect([spell.percent((await bar.open('brightness')).brightness.value.percent), bar.text()]).toEqual([
    '13%',
    '13%',
  ]);
});

test("a calendar has its clock's locale, and the dashboard's that of the local clock", () => {
  const clocks = [
    { type: 'tztime', options: { timezone: 'Asia/Tokyo', locale: 'ja_JP' } },
    { type: 'time', options: { locale: 'de_DE' } },
  ] as const;
  expect(['0', '1', undefined].map((id) => new BarBlocks(clocks, id).clockLocale)).toEqual([
    'ja_JP',
    'de_DE',
    'de_DE',
  ]);
});
