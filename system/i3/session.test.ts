import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { createServer } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { MAX_PENDING_REQUESTS } from './connection';
import { encodeFrame, FrameDecoder } from './framing';
import { REQUEST_TYPES } from './protocol';
import { I3Session } from './session';

/** A stand-in for what real i3 cannot be made to do: flood, fall silent, or send rubbish. */
async function setUp(eventsAfter = {}) {
  const folder = mkdtempSync(join(tmpdir(), 'i3-'));
  const i3 = { socket: undefined as any, asked: [], subscribed: [], workspaces: [], isSilent: false };
  const server = createServer((socket) => {
    i3.socket = socket;
    const decoder = new FrameDecoder();
    socket.on('data', (chunk) => {
      for (const { type, payload } of decoder.push(chunk)) {
        i3.asked.push(type);
        if (type === REQUEST_TYPES.subscribe) i3.subscribed = JSON.parse(payload);
        const reply = {
          [REQUEST_TYPES.workspaces]: i3.workspaces,
          [REQUEST_TYPES.tree]: { nodes: [], floating_nodes: [] },
          [REQUEST_TYPES.bindingState]: { name: 'default' },
          [REQUEST_TYPES.command]: [{ success: false, error: 'no such thing' }],
        }[type];
        const frames = [{ type, payload: JSON.stringify(reply ?? []) }, ...(eventsAfter[type] ?? [])];
        if (!i3.isSilent) socket.write(Buffer.concat(frames.map(encodeFrame)));
      }
    });
  });
  await once(server.listen(join(folder, 'socket')), 'listening');
  const listener = { changed: vi.fn(), closed: vi.fn() };
  const session = await I3Session.open(join(folder, 'socket'), undefined, listener);
  onTestFinished(() => {
    session.close();
    server.close();
    rmSync(folder, { recursive: true, force: true });
  });
  return { i3, session, listener };
}

test('a flood of events costs few questions, and ends in the right state', async () => {
  const { i3, session } = await setUp();
  i3.workspaces = [{ name: 'last' }];
  const event = encodeFrame({ type: 0x80000000, payload: '{"change":"init"}' });
  i3.socket.write(Buffer.concat(Array(10_000).fill(event)));
  await expect.poll(() => session.state.workspaces).toEqual([{ name: 'last' }]);
  await expect(session.run('nop')).rejects.toThrow('i3 refused `nop`: no such thing');
  expect(i3.asked.length).toBeLessThan(100);
});

test('commands to a silent i3 do not pile up', async () => {
  const { i3, session } = await setUp();
  i3.isSilent = true;
  for (let count = 0; count < MAX_PENDING_REQUESTS; count++) session.run('nop').catch(() => {});
  await expect(session.run('nop')).rejects.toThrow('i3 does not answer');
});

test('rubbish closes the connection, with the cause', async () => {
  const { i3, listener } = await setUp();
  i3.socket.write('HTTP/1.1 400 Bad Request');
  await expect.poll(() => listener.closed.mock.calls[0]?.[0]?.message).toBe('the peer does not speak i3 IPC');
});

test('an event in the same read as the reply before it wins', async () => {
  const { session } = await setUp({
    [REQUEST_TYPES.tree]: [
      { type: 0x80000003, payload: '{"change":"focus","container":{"id":7,"name":"new"}}' },
    ],
    [REQUEST_TYPES.bindingState]: [{ type: 0x80000002, payload: '{"change":"resize","pango_markup":false}' }],
  });
  expect(session.state).toMatchObject({ focusedWindow: { id: 7, title: 'new' }, mode: { name: 'resize' } });
});

test('a restart ends the session, even though i3 keeps the socket that asked for it', async () => {
  const { i3, listener } = await setUp();
  expect(i3.subscribed).toContain('shutdown');
  i3.socket.write(encodeFrame({ type: 0x80000006, payload: '{"change":"restart"}' }));
  await expect.poll(() => listener.closed.mock.calls).toEqual([[undefined]]);
});
