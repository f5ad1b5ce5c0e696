import { Writable } from 'node:stream';
import { expect, test } from 'vitest';
import { LineWriter } from './line-writer';

test('a stalled reader gets the line it stalled on, then only the newest', async () => {
  const written = [];
  let release;
  const output = new Writable({
    write(chunk, _encoding, done) {
      if (written.push(String(chunk)) === 1) release = done;
      else done();
    },
  });
  const writer = new LineWriter(output, () => {});
  for (let line = 0; line <= 1000; line++) writer.write(`${line}`);
  expect(output.writableLength).toBe(1);
  release();
  await writer.flushed();
  expect(written).toEqual(['0', '1000']);
});

test.each([
  ['EPIPE', undefined],
  ['ENOSPC', 'ENOSPC'],
])('%s ends it, reporting %s', async (code, reported) => {
  const output = new Writable({
    write: (_chunk, _encoding, done) => done(Object.assign(new Error(), { code })),
  });
  const error = await new Promise((resolve) => new LineWriter(output, resolve).write('x'));
  expect(error?.code).toBe(reported);
});
