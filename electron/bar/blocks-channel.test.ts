import { expect, test, vi } from 'vitest';
import { BlocksChannel } from './blocks-channel';

const { ipcMain } = await vi.hoisted(async () => ({
  ipcMain: new (await import('node:events')).EventEmitter(),
}));
vi.mock('electron', () => ({ ipcMain }));

const block = (id, text, more = {}): any => ({ id, text: [{ outside: text }], state: 'normal', ...more });

function setUp(blocks) {
  ipcMain.removeAllListeners('blocks:action');
  const channel = new BlocksChannel();
  channel.setVisible(true);
  channel.setBlocks(blocks);
  const sent = [];
  ipcMain.emit(
    'listen',
    {
      sender: { once() {}, isCrashed: () => false, send: (_name, patch) => sent.push(patch) },
    },
    'blocks',
  );
  return { channel, sent };
}

test('only the text that changed is sent', () => {
  const { channel, sent } = setUp([block('a', 'one'), block('b', 'same')]);
  channel.setBlocks([block('a', 'one'), block('b', 'same')]);
  channel.setBlocks([block('a', 'two'), block('b', 'same')]);
  expect(sent).toEqual([{ 'text:a': { full: [{ text: 'two' }] } }]);
});

test('a change that cannot be seen does not wake the page', () => {
  const battery = (level) => block('a', '80%', { tooltip: `${level}`, icon: { name: 'battery' } });
  const { channel, sent } = setUp([battery(80.4)]);
  channel.setBlocks([battery(80.1)]);
  expect(sent).toEqual([]);
  ipcMain.emit('blocks:action', {}, { pointerOnBar: true });
  expect(sent).toEqual([{ 'tooltip:a': '80.1' }]);
});

test('a hidden bar is sent nothing until it shows', () => {
  const { channel, sent } = setUp([block('a', 'one', { tooltip: 'tip' })]);
  channel.setVisible(false);
  channel.setBlocks([block('a', '')]);
  expect(sent).toEqual([]);
  channel.setVisible(true);
  expect(sent).toStrictEqual([
    { right: [], 'block:a': undefined, 'text:a': undefined, 'tooltip:a': undefined },
  ]);
});
