import { expect, onTestFinished, test, vi } from 'vitest';
import { ok } from '../collectors/reading';
import { CollectorService } from '../collectors/service';
import { Machine } from '../collectors/testing/machine';
import { Feed } from '../feed/feed';
import { joinText } from '../format/text';
import { configure } from './testing/configure';

test.for([
  [{ text: '100% {sure} %text' }, { text: '100% {sure} %text', icon: undefined, tooltip: '' }],
  [{ text: '{span bold}a{end}b' }, { text: 'ab' }],
  [
    { icon: 'terminal', name: 'Shell' },
    { text: ' ', icon: { name: 'terminal' }, title: 'Shell', tooltip: 'Shell' },
  ],
  [
    { icon: '★', text: '' },
    { text: ' ', tag: '★' },
  ],
  [{ min_width: 40 }, { text: ' ', minWidth: 40, separator: false, shortText: [] }],
  [{ separator: true }, { text: ' ', separator: true }],
  [{ text: '' }, { text: '' }],
])('%j shows as %j', ([options, expected]) => {
  const block = configure('text', options).render(ok({}));
  expect({ ...block, text: joinText(block.text) }).toMatchObject(expected);
});

test('a text and a menu are shown once, and never woken', async () => {
  const machine = new Machine({});
  const service = new CollectorService(machine.system as any);
  const feed = new Feed(service, () => {});
  onTestFinished(() => feed.close());
  const [updated, shown] = [vi.fn(), vi.fn()];
  service.subscribe(updated);
  feed.subscribe(shown);
  const blocks = (['text', 'menu'] as const).map((type) => ({ type, options: {} }));
  feed.setConfig({ bar: { interval: 1 }, alerts: {}, blocks });
  await machine.time.step(3_600_000);
  expect(shown.mock.lastCall[0]).toHaveLength(2);
  expect(updated).toHaveBeenCalledTimes(1);
});
