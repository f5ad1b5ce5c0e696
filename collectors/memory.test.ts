import fc from 'fast-check';
import { expect, test } from 'vitest';
import { memory, parseMeminfo } from './memory';
import { Machine } from './testing/machine';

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

const ARCSTATS = '/proc/spl/kstat/zfs/arcstats';
const arcstats = (size, least) =>
  `name type data\nc_min   4    ${least * 1024}\nsize    4    ${size * 1024}\ndata_size 4 1\nl2_size 4 9\n`;
const nearlyFull = { '/proc/meminfo': meminfo({ MemTotal: 100, MemFree: 2, MemAvailable: 5, Cached: 3 }) };

test.for([
  ['above its minimum is cache', arcstats(70, 10), [35, 65, 63]],
  ['below its minimum is used', arcstats(8, 10), [95, 5, 3]],
  ['never frees more than is used', arcstats(97, 0), [0, 100, 98]],
  ["is the host's if it does not fit", arcstats(400, 10), [95, 5, 3]],
  ['is left out if its file is garbled', 'size 4 many\n', [95, 5, 3]],
] as const)("ZFS's ARC %s", async ([, text, expected]) => {
  const value = await new Machine({ ...nearlyFull, [ARCSTATS]: text }).open(memory).value();
  expect([value.usedBytes, value.availableBytes, value.cacheBytes].map((bytes) => bytes / 1024)).toEqual(
    expected,
  );
});

test('ZFS is found when it is loaded later', async () => {
  const machine = new Machine(nearlyFull);
  const probe = machine.open(memory);
  await probe.value();
  machine.write({ [ARCSTATS]: arcstats(70, 10) });
  await machine.time.step(60_000);
  expect((await probe.value()).usedBytes).toBe(35 * 1024);
});
