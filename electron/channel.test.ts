import { EventEmitter } from 'node:events';
import { expect, test, vi } from 'vitest';
import { Channel } from './channel';

const { ipcMain } = await vi.hoisted(async () => ({
  ipcMain: new (await import('node:events')).EventEmitter(),
}));
vi.mock('electron', () => ({ ipcMain }));

test('however many channels a page reads, it has one listener, and all forget it when it is destroyed', () => {
  const page = Object.assign(new EventEmitter(), { isCrashed: () => false, send: vi.fn() });
  const channels = Array.from({ length: 12 }, (_, number) => {
    const channel = new Channel<any>(`topic${number}`, {}, {} as any);
    ipcMain.emit('listen', { sender: page }, `topic${number}`);
    return channel;
  });
  expect(page.listenerCount('destroyed')).toBe(1);
  for (const channel of channels) channel.publish({ step: 1 });
  page.emit('destroyed');
  for (const channel of channels) channel.publish({ step: 2 });
  expect(page.send).toHaveBeenCalledTimes(12);
});
