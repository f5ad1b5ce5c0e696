import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { createServer } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { notify } from './notify';

const NOTIFICATION = { summary: 'Battery low', body: '5% left.', icon: 'battery', critical: true };

test('a frozen bus fails the notification and nothing else, and its socket is closed', async () => {
  const folder = mkdtempSync(join(tmpdir(), 'bus-'));
  const server = createServer({ allowHalfOpen: true });
  await once(server.listen(join(folder, 'my bus')), 'listening');
  vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] });
  onTestFinished(() => {
    vi.useRealTimers();
    server.close();
    rmSync(folder, { recursive: true });
  });

  const env = { DBUS_SESSION_BUS_ADDRESS: `unix:path=${folder}/my%20bus` };
  const failure = notify(NOTIFICATION, env).catch((error) => error);
  const [socket] = await once(server, 'connection');
  await once(socket, 'data');
  const ended = once(socket, 'end');
  // An exception that the library throws from a timer would come out here.
  vi.advanceTimersByTime(60_000);
  expect(await failure).toMatchObject({ code: 'ETIMEDOUT' });
  await ended;
  socket.destroy();
});

test('without a session, the error says so', () =>
  expect(notify(NOTIFICATION, {})).rejects.toThrow('there is no D-Bus session'));
