import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, readdirSync, rmSync } from 'node:fs';
import { createConnection } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { beforeEach, expect, onTestFinished, test, vi } from 'vitest';
import { obeyForBlocks } from './blocks';
import { ask, sendControl } from './client';
import { serveControl } from './server';
import { controlFolder, ownSocket, STATUS_ROLE } from './sockets';

const MUTE = { command: 'action', block: 'volume', action: 'toggle_mute', words: [] };

beforeEach(() => {
  const folder = mkdtempSync(join(tmpdir(), 'control-'));
  vi.stubEnv('XDG_RUNTIME_DIR', folder);
  return () => rmSync(folder, { recursive: true });
});

function serve(role, reply) {
  const obey = vi.fn(async () => {
    if (typeof reply === 'string') throw new Error(reply);
    return reply;
  });
  onTestFinished(serveControl(role, obey));
  return obey;
}

async function sendRaw(role, ...pieces) {
  const socket = createConnection(ownSocket(role)).on('error', () => {});
  for (const piece of pieces) await new Promise((resolve) => socket.write(piece, resolve));
  return JSON.parse((await once(socket, 'data'))[0]);
}

test.each([
  [true, [1, 0]],
  [false, [1, 1]],
])('an action with isDone %s reaches the dock and the status line %j times', async (isDone, counts) => {
  const heard = [serve('bar-a@', { isDone }), serve(STATUS_ROLE, { isDone })];
  await sendControl(MUTE);
  expect(heard.map((obey) => obey.mock.calls.length)).toEqual(counts);
  expect(heard[0]).toHaveBeenCalledWith(MUTE);
});

test('a popover goes to a dock on the focused output, and only then to another', async () => {
  const opened = [];
  const dock = (name, isFocused, blocks) =>
    onTestFinished(
      serveControl(`bar-${name}@`, ({ block, isAnywhere }) => {
        if (!isFocused && !isAnywhere) return { isElsewhere: true };
        if (!blocks.includes(block)) throw new Error(`no block is named "${block}"`);
        opened.push(`${block} on ${name}`);
        return { isDone: true };
      }),
    );
  serve(STATUS_ROLE, {});
  expect(await sendControl({ command: 'popover', block: 'time' })).toBe(0);
  dock('far', false, ['time', 'disk']);
  dock('near', true, ['time']);
  dock('other', false, ['time']);
  for (const block of ['time', 'disk']) await sendControl({ command: 'popover', block });
  expect(opened).toEqual(['time on near', 'disk on far']);
  await expect(sendControl({ command: 'popover', block: 'x' })).rejects.toThrow('no block is named "x"');
});

test('a refusal goes unmentioned if another bar obeys', async () => {
  serve('bar-a@', 'no block is named "volume"');
  serve(STATUS_ROLE, { isDone: true });
  expect(await sendControl(MUTE)).toBe(2);
});

test('when all refuse, the one that came furthest is reported', async () => {
  serve('bar-z@', 'no block is named "volume"');
  serve('bar-y@', 'a cpu block has no action "toggle_mute"');
  await expect(sendControl(MUTE)).rejects.toThrow('has no action');
  serve('bar-x@', 'no sound server');
  serve(STATUS_ROLE, 'no block is named "volume"');
  await expect(sendControl(MUTE)).rejects.toThrow('no sound server');
});

test.each(['show', 'hide', 'toggle', 'reload', 'dashboard'])(
  '%s finds no bar in a status line',
  async (command) => {
    serve(STATUS_ROLE, {});
    expect(await sendControl({ command })).toBe(0);
  },
);

test('what is no message is refused, and a message may come in pieces', async () => {
  const obey = serve('bar-a@', {});
  for (const line of ['{', 'null', '{"command":"x"}', JSON.stringify({ ...MUTE, words: [1] })]) {
    expect(await sendRaw('bar-a@', `${line}\n`)).toHaveProperty('error');
  }
  await expect(sendControl({ ...MUTE, words: ['x'.repeat(5000)] })).rejects.toThrow('longer than 4096 bytes');
  expect(obey).not.toHaveBeenCalled();
  expect(await sendRaw('bar-a@', '{"command":', '"show"}\n')).toEqual({});
});

test('clients that come and go leave no descriptor open, and the socket is removed at the end', async () => {
  const stop = serveControl('bar-a@', () => {});
  const countOpen = () => readdirSync('/proc/self/fd').length;
  await ask(ownSocket('bar-a@'), { command: 'show' });
  const before = countOpen();
  for (let turn = 0; turn < 20; turn++) {
    const silent = createConnection(ownSocket('bar-a@'));
    await once(silent, 'connect');
    silent.destroy();
    await ask(ownSocket('bar-a@'), { command: 'show' });
  }
  await expect.poll(countOpen).toBeLessThanOrEqual(before);
  stop();
  expect(readdirSync(controlFolder())).toEqual([]);
});

test('an action whose sender gave up before it was read is dropped, but a refresh is not', async () => {
  const obey = serve('bar-a@', {});
  const sender = `for (const line of process.argv.slice(2)) {
    const socket = require('net').connect(process.argv[1]);
    socket.write(line + '\\n', () => socket.destroy());
  }`;
  // This process is frozen for as long as the sender runs.
  execFileSync(process.execPath, [
    '-e',
    sender,
    ownSocket('bar-a@'),
    JSON.stringify(MUTE),
    '{"command":"refresh"}',
  ]);
  await expect.poll(() => obey.mock.calls).toEqual([[{ command: 'refresh' }]]);
});

test('an action that takes long is reported as under way, and no other bar repeats it', async () => {
  vi.useFakeTimers();
  onTestFinished(() => vi.useRealTimers());
  const reply = obeyForBlocks({ act: () => new Promise(() => {}) }, MUTE);
  vi.runAllTimers();
  expect(await reply).toEqual({ isDone: true, error: expect.stringContaining('has not finished') });
});
