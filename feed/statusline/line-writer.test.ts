import { expect, test } from 'vitest';
import { LineWriter } from './line-writer';

test('a stalled reader gets the rest of the line it stalled on, then only the newest', async () => {
  const taken = [];
  let room = 1;
  let release;
  const outlet = {
    write: (bytes) => (taken.push(bytes.subarray(0, room)), taken.at(-1).length),
    whenWritable: (listener) => (release = listener),
  };
  const writer = new LineWriter(outlet, () => {});
  for (let line = 0; line <= 1000; line++) writer.write(`é${line}\n`);
  const flushed = writer.flushed();
  room = 100;
  release();
  await flushed;
  expect(Buffer.concat(taken).toString()).toBe('é0\né1000\n');
});

test.each([
  ['EPIPE', undefined],
  ['ENOSPC', 'ENOSPC'],
])('%s ends it, reporting %s', async (code, reported) => {
  const write = () => {
    throw Object.assign(new Error(), { code });
  };
  const error = await new Promise((resolve) => new LineWriter({ write }, resolve).write('x'));
  expect(error?.code).toBe(reported);
});
