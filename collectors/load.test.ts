import fc from 'fast-check';
import { expect, test } from 'vitest';
import { parseLoadavg } from './load';

test('the three averages', () => {
  expect(parseLoadavg('0.52 10.41 300.00 1/400 900\n')).toEqual({
    oneMinute: 0.52,
    fiveMinutes: 10.41,
    fifteenMinutes: 300,
  });
});

test('any text gives numbers or a clean error', () => {
  const words = fc.array(fc.oneof(fc.nat(), fc.double(), fc.string()), { maxLength: 5 });
  fc.assert(
    fc.property(words, (input) => {
      let value;
      try {
        value = parseLoadavg(input.join(' '));
      } catch (error) {
        return void expect(error.message).toContain('/proc/loadavg');
      }
      expect(Object.values(value).every(Number.isFinite)).toBe(true);
    }),
    { seed: 1, numRuns: 500 },
  );
});
