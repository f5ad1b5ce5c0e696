import { expect, test, vi } from 'vitest';
import { joinText } from '../format/text';
import { absent, ok } from '../collectors/reading';
import { CollectorService } from '../collectors/service';
import { SteppedTime } from '../collectors/testing/stepped-time';
import { Feed } from './feed';

function setUp(blocks, bar = {}) {
  const time = new SteppedTime();
  const volume = { reading: ok({ percent: 40, muted: false, deviceName: null }) as any };
  const probe = { read: vi.fn(() => volume.reading), act: vi.fn(), close: vi.fn() };
  const feed = new Feed(new CollectorService({ time } as any, { volume: () => probe }), () => {});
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
