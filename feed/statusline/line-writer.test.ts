import { Writable } from 'node:stream';
import { expect, test } from 'vitest';
import { LineWriter } from './line-writer';

test('a stalled reader gets the line it stalled on, then only the newest', async () => {
  let taken = '';
  const stream = new Writable({ write: (bytes, _, done) => ((taken += bytes), setImmediate(done)) });
  const writer = new LineWriter(stream, () => {});
  for (let line = 0; line <= 1000; line++) writer.write(`é${line}\n`);
  await writer.flushed();
  expect(taken).toBe('é0\né1000\n');
});

test.each([
  ['EPIPE', undefined],
  ['ENOSPC', 'ENOSPC'],
])('%s ends it, reporting %s', async (code, reported) => {
  const stream = new Writable({ write: (_bytes, _, done) => done(Object.assign(new Error(), { code })) });
  const error = await new Promise((resolve) => new LineWriter(stream, resolve).write('x'));
  expect(error?.code).toBe(reported);
});
