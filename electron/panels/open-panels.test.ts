import { existsSync } from 'node:fs';
import { expect, onTestFinished, test } from 'vitest';
import { joinText } from '../../format/text';
import { CollectorService } from '../../collectors/service';
import { Machine, supply } from '../../collectors/testing/machine';
import { Feed } from '../../feed/feed';
import * as spell from '../../format/units';
import { History } from '../../history/history';
import { blockTypes } from '../../blocks/registry';
import { declaredPanels } from './declared';
import { OpenPanels } from './open-panels';

/** A bar of these blocks on a machine, and a way to open a panel over it. */
async function barOf(files, ...blocks) {
  const machine = new Machine(files);
  const service = new CollectorService(machine.system as any);
  const config = { bar: { interval: 60 }, alerts: {}, blocks };
  const feed = new Feed(service, () => {});
  let panels;
  const history = new History(service);
  onTestFinished(() => (feed.close(), panels?.close()));
  let shown;
  feed.subscribe((next) => (shown = next));
  feed.setConfig(config);
  await service.settled();
  const declared = new Map<string, any>(declaredPanels);
  const [state, copied, warnings]: any = [{}, [], []];
  const around: any = {
    service,
    history,
    panels: declared,
    status: { getState: () => ({ config }), subscribe: () => () => {} },
    blockById: (id) => feed.blockById(id),
    copy: (text) => copied.push(text),
    warn: (message) => warnings.push(message),
    publish: (patch) => Object.assign(state, patch),
  };
  /** Opens the popover of a block, or for `null` the dashboard, and gives a panel's data. */
  const open = async (panel, clicked: string | null = '0'): Promise<any> => {
    panels?.close();
    panels = new OpenPanels(around, { type: 'show', block: clicked ?? undefined, range: '5m' });
    await machine.time.step();
    await service.settled();
    return new Proxy({}, { get: (_, field: string) => state[`${panel}.${field}`] });
  };
  const obey = (request) => panels.obey(request);
  return {
    machine,
    feed,
    config,
    declared,
    state,
    copied,
    warnings,
    obey,
    open,
    text: (index = 0) => joinText(shown[index].text),
    block: () => shown[0],
  };
}

test.for([
  ['on a slow interval', {}, '12%'],
  ['that is smoothed', { alpha: 0.7 }, '12%'],
  ["in i3status's format", { format: '%usage' }, '13%'],
] as const)('a CPU block %s follows its open panel', async ([, options, expected]) => {
  const bar = await barOf({ '/proc/stat': 'cpu 66 0 0 34' }, { type: 'cpu_usage', options });
  const data = await bar.open('cpu');
  expect(bar.text()).toBe('66%');
  bar.machine.write({ '/proc/stat': 'cpu 91 0 0 209' });
  await bar.machine.time.step(1000);
  await expect.poll(() => [bar.text(), spell.percent(data.cpu.value.percent)]).toEqual([expected, expected]);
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
  expect(spell.temperature((await bar.open('cpu')).sensor.celsius)).toBe(expected);
});

test("the brightness panel shows the block's device", async () => {
  const light = (brightness, type) => ({ brightness, max_brightness: 200, type });
  const bar = await barOf(
    { '/sys/class/backlight': { panel: light(100, 'firmware'), ddcci1: light(25, 'raw') } },
    { type: 'brightness', options: { device: 'ddcci1' } },
  );
  expect([spell.percent((await bar.open('brightness')).reading.value.percent), bar.text()]).toEqual([
    '13%',
    '13%',
  ]);
});

test("a calendar has its clock's locale, and the dashboard's that of the local clock", async () => {
  const bar = await barOf(
    {},
    { type: 'tztime', options: { timezone: 'Asia/Tokyo', locale: 'ja_JP' } },
    { type: 'time', options: { locale: 'de_DE' } },
  );
  const tags = [];
  for (const id of ['0', '1', null]) tags.push((await bar.open('clock', id)).locale.value.tag);
  expect(tags).toEqual(['ja-JP', 'de-DE', 'de-DE']);
});

test('every panel that a block names is declared, and every declared one is drawn', () => {
  const named = Object.values(blockTypes).flatMap(({ panel }) => panel ?? []);
  const isDrawn = (name) => ['.tsx', '/index.tsx'].some((end) => existsSync(`renderer/panels/${name}${end}`));
  expect(named.filter((name) => !declaredPanels.has(name))).toEqual([]);
  expect([...declaredPanels.keys()].filter((name) => !isDrawn(name))).toEqual([]);
});

const MEMORY = { '/proc/meminfo': 'MemTotal: 900 kB\nMemFree: 100 kB\nMemAvailable: 300 kB\n' };

test('a panel that throws has an error, and the others have their data and their default blocks', async () => {
  const bar = await barOf(MEMORY);
  const gather = () => JSON.parse('{');
  for (const name of bar.declared.keys()) if (name !== 'memory') bar.declared.delete(name);
  bar.declared.set('broken', { gather, dashboard: { column: 'lists', order: 0 } });
  expect((await bar.open('memory', null)).memory.value.usedBytes).toBe(600 * 1024);
  expect(bar.state.shown.panels).toEqual([
    { name: 'broken', column: 'lists', error: expect.stringContaining('JSON') },
    { name: 'memory', column: 'graphs', block: 'default memory' },
  ]);
});

test('a panel that reads nothing shows at once, and only its copyable texts are copied', async () => {
  const bar = await barOf(MEMORY, { type: 'memory', options: {} });
  bar.declared.set('memory', { gather: () => ({ word: 'shown' }), copyable: ({ word }) => [word] });
  expect((await bar.open('memory')).word).toBe('shown');
  for (const text of ['other', 'shown']) await bar.obey({ type: 'copy', text });
  expect(bar.copied).toEqual(['shown']);
});

test('an action that is refused or fails is answered with the cause', async () => {
  const bar = await barOf(
    MEMORY,
    { type: 'brightness', options: { device: 'gone' } },
    { type: 'volume', options: {} },
  );
  await bar.open('brightness');
  const acts = [
    ['1', 'set', { percent: 5 }],
    ['0', 'toString', {}],
    ['0', 'set', { percent: 500 }],
    ['0', 'set', { percent: 5 }],
  ];
  for (const [serial, [block, name, payload]] of acts.entries())
    await bar.obey({ type: 'act', block, name, payload, serial });
  expect(bar.state.outcomes.map(({ failure }) => failure)).toEqual([
    'its block is not on show',
    'there is no action "toString"',
    expect.stringContaining('the percent of set'),
    expect.stringContaining('backlight'),
  ]);
  expect(bar.warnings).toHaveLength(4);
});

test('a popover whose block has left the config has no panel', async () => {
  const bar = await barOf(MEMORY, { type: 'memory', options: {} });
  await bar.open('memory');
  bar.config.blocks = [];
  bar.feed.setConfig(bar.config);
  await bar.obey({ type: 'show', block: '0', range: '1h' });
  expect(bar.state.shown).toEqual({ block: '0', panels: [] });
});

test.for([
  ['by `hide_when`', { hide_when: 'percentage > 60' }, { capacity: 70 }, /70/],
  ['by an empty text', { format: '{if percentage < 60}low{end}' }, { capacity: 70 }, /^Battery$/],
  ['with its hardware', {}, { present: 0 }, /^Battery$/],
] as const)('a block that would go %s stays while its popover is open', async ([, options, change, text]) => {
  const battery = (more = {}) => supply('BAT0', { status: 'Discharging', capacity: 50, ...more });
  const bar = await barOf(battery(), { type: 'battery', options });
  await bar.open('battery');
  const before = bar.block();
  bar.machine.write(battery(change));
  bar.feed.refresh();
  await bar.machine.time.step(1000);
  await expect.poll(bar.block).not.toBe(before);
  expect([bar.text(), bar.block().panel]).toEqual([expect.stringMatching(text), 'battery']);
  await bar.open('battery', null);
  expect(bar.feed.blockById('0').hasPopover).toBe(false);
});

test('an included panel acts on its own block, also after the blocks have changed places', async () => {
  const light = '/sys/class/backlight/panel';
  const files = {
    [`${light}/brightness`]: '50',
    [`${light}/max_brightness`]: '100',
    [`${light}/type`]: 'raw',
  };
  const bar = await barOf(files, { type: 'uptime', options: {} });
  bar.config.blocks = [{ type: 'brightness', options: { step: 20 } }, ...bar.config.blocks];
  bar.feed.setConfig(bar.config);
  bar.declared.set('uptime', { block: 'uptime', includes: ['brightness'] });
  const data = await bar.open('brightness');
  await bar.obey({ type: 'act', block: bar.state.shown.panels[1].block, name: 'up', payload: {}, serial: 1 });
  await bar.machine.time.step(1000);
  await expect.poll(() => data.reading.value.percent).toBe(70);
});
