import { expect, onTestFinished, test, vi } from 'vitest';
import { joinText } from '../format/text';
import { absent, ok } from '../collectors/reading';
import { CollectorService } from '../collectors/service';
import { SteppedTime } from '../collectors/testing/stepped-time';
import { blockTypes } from '../blocks/registry';
import { Machine } from '../history/testing/machine';
import { Feed } from './feed';
import { ConfigNotice } from './notice';

function setUp(blocks, bar = {}) {
  const time = new SteppedTime();
  const volume = { reading: ok({ percent: 40, muted: false, deviceName: null }) as any };
  const probe = { read: vi.fn(() => volume.reading), act: vi.fn(), close: vi.fn() };
  const warnings = [];
  const onScreen = [];
  const feed = new Feed(
    new CollectorService({ time } as any, { volume: () => probe }),
    (message) => warnings.push(message),
    undefined,
    (message) => onScreen.push(message),
  );
  const updates = [];
  feed.subscribe((latest) => updates.push(latest));
  const configure = (options) =>
    feed.setConfig({
      bar,
      alerts: {},
      blocks: options.map((each) => ({ type: 'volume', options: { interval: 1, ...each } })),
    });
  configure(blocks);
  return {
    time,
    volume,
    probe,
    feed,
    updates,
    warnings,
    onScreen,
    configure,
    texts: () => updates.at(-1).map(({ text }) => joinText(text)),
  };
}

test('an unchanged block keeps its identity', async () => {
  const { time, volume, updates } = setUp([{}]);
  await time.step();
  volume.reading = structuredClone(volume.reading);
  await time.step(1000);
  expect(updates[1][0]).toBe(updates[0][0]);
});

test('a block has an icon and a tag unless it has a format of its own', async () => {
  const { time, updates } = setUp([{}, { format: 'V %volume' }, { format: '%volume', icon: true }]);
  await time.step();
  expect(updates[0].map(({ icon, tag }) => [icon?.name, tag !== undefined])).toEqual([
    ['volume', true],
    [undefined, false],
    ['volume', true],
  ]);
});

test('missing hardware hides the block, and a fault in rendering stays inside it', async () => {
  const { time, volume, texts } = setUp([{}]);
  volume.reading = absent('no card');
  await time.step();
  expect(texts()).toEqual(['']);
  volume.reading = ok(null);
  await time.step(1000);
  expect(texts()).toEqual([expect.stringMatching(/^Volume: /)]);
});

test('a new config keeps the probes that it shares with the old one', async () => {
  const { time, probe, configure, texts } = setUp([{ format: 'old' }]);
  await time.step();
  configure([{ format: 'new' }]);
  await time.step();
  expect(texts()).toEqual(['new']);
  expect(probe.close).not.toHaveBeenCalled();
});

test('a click is taken only by a block that has a use for it', async () => {
  const { time, feed, probe } = setUp([{}]);
  await time.step();
  expect([
    feed.click('0', { button: 3 }),
    feed.click('0', { button: 9 }),
    feed.click('7', { button: 3 }),
  ]).toEqual([true, false, false]);
  expect(probe.act.mock.calls).toEqual([[{ type: 'toggle-mute' }]]);
});

test('a notice comes first, and goes again', async () => {
  const { time, feed } = setUp([{}]);
  const notice = new ConfigNotice();
  let texts;
  feed.subscribe((blocks) => notice.setBlocks(blocks));
  notice.subscribe((blocks) => (texts = blocks.map(({ text }) => joinText(text))));
  await time.step();
  notice.setMessage('config.toml:3: bad\nconfig.toml:4: worse');
  expect(texts).toEqual(['config.toml:3: bad', '40%']);
  notice.setMessage(undefined);
  expect(texts).toEqual(['40%']);
});

test('a reload neither blanks nor reads a block that reads the same, and its id follows it', async () => {
  const { time, probe, updates, configure, texts } = setUp([{ format: 'a' }, { format: 'b' }]);
  await time.step();
  probe.read.mockClear().mockReturnValue(new Promise(() => {}));
  updates.length = 0;
  configure([{ format: 'b' }, { format: 'changed' }]);
  await time.step();
  expect(texts()).toEqual(['b', 'changed']);
  expect(updates.map((blocks) => blocks.map(({ id }) => id))).toEqual([['1', '0']]);
  expect(probe.read).not.toHaveBeenCalled();
});

test.for(['params', 'present', 'smooth'])("a throw in a type's %s shows in its block alone", async (step) => {
  const type: any = blockTypes.volume;
  const original = type[step];
  onTestFinished(() => void (type[step] = original));
  type[step] = (...args) => {
    if (args.some((each) => each?.mixer === 'bad')) throw new Error('broken');
    return original?.(...args) ?? args[1];
  };
  const { time, volume, feed, texts } = setUp([{ mixer: 'bad' }, {}]);
  await time.step();
  volume.reading = ok({ percent: 41, muted: false, deviceName: null });
  await time.step(1000);
  expect(texts()).toEqual(['Volume: broken', '41%']);
  expect(() => [feed.click('0', { button: 3 }), feed.refresh(), feed.pause(), feed.close()]).not.toThrow();
});

test('a throw in an action is told on the screen, and the click still counts', async () => {
  const run = vi.spyOn(blockTypes.volume.actions.toggle_mute, 'run').mockImplementation(() => {
    throw new Error('broken');
  });
  onTestFinished(() => run.mockRestore());
  const { time, feed, onScreen } = setUp([{}]);
  await time.step();
  expect(feed.click('0', { button: 3 })).toBe(true);
  await time.step();
  expect(onScreen).toEqual(['Volume: broken']);
});

test('an action by name changes the machine once, and switches the format of every match', async () => {
  const { time, feed, probe, texts } = setUp([{ format_alt: 'x' }, {}, { format_alt: 'y', name: 'mine' }]);
  await time.step();
  expect(await feed.act('volume', 'up', ['2'])).toEqual({ isDone: true });
  expect(probe.act.mock.calls).toEqual([[{ type: 'step', percent: 2, limitPercent: 100 }]]);
  expect(await feed.act('Volume', 'toggle_format', [])).toEqual({ isDone: false });
  expect(texts()).toEqual(['x', '40%', 'y']);
  feed.click('2', { button: 1 });
  expect(texts()).toEqual(['x', '40%', '40%']);
  await expect(feed.act('nothing', 'up', [])).rejects.toThrow('no block is named "nothing"');
  await expect(feed.act('mine', 'run', ['true'])).rejects.toThrow('the block has no action "run"');
  await expect(feed.act('mine', 'constructor', [])).rejects.toThrow('has no action');
  await expect(feed.act('mine', 'popover', [])).rejects.toThrow('the status line has no popovers');
});

test('a block is refreshed by either name of its type', () => {
  const { feed } = setUp([]);
  const blocks: any = ['cpu_usage', 'time', 'cpu_temperature'].map((type) => ({ type, options: {} }));
  feed.setConfig({ bar: {}, alerts: {}, blocks });
  const names = ['cpu', 'cpu_usage', 'clock', 'time', 'temperature', 'memory'];
  expect(names.filter((name) => !feed.refresh(name))).toEqual(['memory']);
});

test('a sparkline moves on with each tick, also while the reading stays the same', async () => {
  const { time, volume, probe, texts } = setUp([{ format: '{volume sparkline=4}' }]);
  probe.read.mockImplementation(() => ({ ...volume.reading }));
  await time.step(1000);
  volume.reading = ok({ percent: 100, muted: false, deviceName: null });
  await time.step(1000);
  expect(texts()[0]).toMatch(/▄█$/);
  await time.step(1000);
  expect(texts()[0]).toMatch(/▄██$/);
});

test("a quiet machine's sparkline does not change, and a busy interval is one bar at any pace", async () => {
  const machine = new Machine();
  const feed = new Feed(machine.service, () => {}, { togglePopover() {} });
  const heights = new Set();
  feed.subscribe(([block]) => heights.add(block.sparkline.heights));
  const process = machine.start('Xorg', { cores: 0.04 });
  feed.setConfig({ bar: {}, alerts: {}, blocks: [{ type: 'cpu_usage', options: { sparkline: true } }] });
  await machine.time.step(100_000);
  expect([...heights]).toEqual(['0'.repeat(16)]);
  machine.service.watch('cpu', {}, 1000, { leads: true });
  process.burn(4);
  await machine.time.step(5000);
  process.burn(0);
  await machine.time.step(10_000);
  expect([...heights].at(-1)).toBe('0000000000000900');
});

test('a block reads nothing while none of its outputs has a bar', async () => {
  const { time, probe, feed, texts } = setUp([{ outputs: ['HDMI-1'], format: 'there' }]);
  await time.step();
  expect(texts()).toEqual(['there']);
  feed.setOutputs(['edp-1', 'primary']);
  const reads = probe.read.mock.calls.length;
  await time.step(5000);
  expect([texts(), probe.read.mock.calls.length]).toEqual([[], reads]);
  feed.setOutputs(['edp-1', 'primary', 'hdmi-1']);
  await time.step(1000);
  expect(texts()).toEqual(['there']);
  expect(probe.read.mock.calls.length).toBeGreaterThan(reads);
});
