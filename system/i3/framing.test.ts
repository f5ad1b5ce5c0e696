import fc from 'fast-check';
import { expect, test } from 'vitest';
import { encodeFrame, FrameDecoder, MAX_PAYLOAD_BYTES } from './framing';

const frames = fc.array(
  fc.record({ type: fc.integer({ min: 0, max: 0xffffffff }), payload: fc.string({ unit: 'grapheme' }) }),
);

test('frames survive being cut and joined anywhere', () => {
  fc.assert(
    fc.property(frames, fc.infiniteStream(fc.integer({ min: 1, max: 60 })), (sent, cuts) => {
      const decoder = new FrameDecoder();
      const received = [];
      for (let rest = Buffer.concat(sent.map(encodeFrame)); rest.length > 0;) {
        const cut = cuts.next().value;
        received.push(...decoder.push(rest.subarray(0, cut)));
        rest = rest.subarray(cut);
      }
      expect(received).toEqual(sent);
    }),
    { seed: 1 },
  );
});

test('any bytes give frames or a clean error', () => {
  fc.assert(
    fc.property(fc.constantFrom('', 'i3-ipc'), fc.uint8Array({ maxLength: 64 }), (start, bytes) => {
      let outcome;
      try {
        outcome = new FrameDecoder().push(Buffer.concat([Buffer.from(start), bytes])).length;
      } catch (error) {
        outcome = error.message;
      }
      expect(String(outcome)).toMatch(/^\d+$|does not speak i3 IPC|the limit is/);
    }),
    { seed: 1, numRuns: 500 },
  );
});

test('bytes that are not UTF-8 become replacement characters', () => {
  const frame = encodeFrame({ type: 1, payload: '"a?b"' });
  frame[frame.indexOf('?')] = 0xff;
  expect(new FrameDecoder().push(frame)).toEqual([{ type: 1, payload: '"a\ufffdb"' }]);
});

test('an oversized frame is refused from its header', () => {
  const header = encodeFrame({ type: 1, payload: '' });
  header.writeUInt32LE(MAX_PAYLOAD_BYTES + 1, 6);
  expect(() => new FrameDecoder().push(header)).toThrow('the limit is');
});
