import { expect, onTestFinished, test } from 'vitest';
import { ok } from '../../collectors/reading';
import { CollectorService } from '../../collectors/service';
import { Machine } from '../../collectors/testing/machine';
import { Feed } from '../../feed/feed';

test('the status line shows it only while a switch is on, and it stands in for the blocks of those', async () => {
  const value = { doesNotDisturb: false, keepsAwake: false };
  const service = new CollectorService(new Machine({}).system as any, {
    quick_settings: () => ({ read: () => ok({ ...value }) }),
    keep_awake: () => ({ read: () => ok({}), act: (action) => void (value.keepsAwake = action === 'on') }),
  });
  const feed = new Feed(service, () => {});
  onTestFinished(() => feed.close());
  let tags;
  feed.subscribe((blocks) => (tags = blocks.map(({ tag }) => tag)));
  feed.setConfig({ bar: {}, alerts: {}, blocks: [{ type: 'quick_settings', options: {} }] });
  await expect.poll(() => tags).toEqual([]);

  expect(await feed.act('keep_awake', 'on', [])).toEqual({ isDone: true });
  feed.refresh();
  await expect.poll(() => tags).toEqual(['AWAKE']);
  await expect(feed.act('keep_awake', 'of', [])).rejects.toThrow('the block has no action');
  await expect(feed.act('bluetooth', 'confirm_pairing', [])).rejects.toThrow('the block has no action');
  await expect(feed.act('uptime', 'refresh', [])).rejects.toThrow('no block is named "uptime"');
});
