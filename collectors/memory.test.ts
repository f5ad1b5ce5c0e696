import fc from 'fast-check';
import { expect, test } from 'vitest';
import { parseMeminfo } from './memory';

const meminfo = (fields) =>
  Object.entries(fields)
    .map(([name, size]) => `${name}:   ${size} kB\n`)
    .join('');

test('cache is not used memory, and the swap cache is not the page cache', () => {
  const fields = {
    MemTotal: 100,
    MemFree: 5,
    MemAvailable: 70,
    Buffers: 1,
    Cached: 60,
    SwapCached: 9,
    SReclaimable: 4,
    SwapTotal: 8,
    SwapFree: 6,
  };
  expect(parseMeminfo(meminfo(fields))).toMatchObject({
    usedBytes: 30 * 1024,
    cacheBytes: 65 * 1024,
    swapUsedBytes: 2048,
  });
});

test('without MemAvailable, it is free memory and the cache that is not shared', () => {
  expect(parseMeminfo(meminfo({ MemTotal: 100, MemFree: 10, Cached: 50, Shmem: 20 })).availableBytes).toBe(
    40 * 1024,
  );
});

test('any text gives sizes within the total, or a clean error', () => {
  const name = fc.constantFrom(
    'MemTotal',
    'MemFree',
    'MemAvailable',
    'Cached',
    'Shmem',
    'SReclaimable',
    'SwapFree',
  );
  const text = fc.dictionary(name, fc.oneof(fc.nat(), fc.nat(2), fc.string()), { minKeys: 4 }).map(meminfo);
  fc.assert(
    fc.property(fc.oneof(text, fc.string()), (input) => {
      let value;
      try {
        value = parseMeminfo(input);
      } catch (error) {
        return void expect(error.message).toContain('/proc/meminfo lacks');
      }
      expect(Object.values<number>(value).filter((size) => !(size >= 0 && size <= value.totalBytes))).toEqual(
        [],
      );
    }),
    { seed: 1, numRuns: 500 },
  );
});
