import { expect, test } from 'vitest';
import { RANGES } from '../ranges';
import { columnsOf } from '../series';
import { parseContents } from './contents';
import { MAX_FILE_BYTES } from './history-file';
import { MAX_THINNED_BYTES, thinned } from './thin';

const DAY = 86_400_000;

test('the largest week stays under 5 MB with its copy, and the CPU and the memory lose no point', async () => {
  expect(MAX_FILE_BYTES + MAX_THINNED_BYTES).toBeLessThan(5_000_000);
  const now = 1_800_000_000_000;
  const times = Object.values(RANGES).flatMap(({ spanMs, bucketMs }) =>
    Array.from({ length: spanMs / bucketMs }, (_, index) => now - index * bucketMs),
  );
  const part = { name: 'a program with a long name ☃'.repeat(9), amount: 1e10 / 3 };
  const culprits = Array(4).fill({ ...part, processes: Array(3).fill(part) });
  const names = [...Array.from({ length: 40 }, (_, index) => `network/tap${index}`), 'cpu', 'memory'];
  const series = names.map((name) => {
    const columns = columnsOf(name);
    const [means, peaks] = [1e9 / 7, 1e9 / 3].map((value) => columns.map(() => value));
    const sample = { ms: 1000, means, peaks, culprits: columns.length === 1 ? culprits : undefined };
    const samples = [...new Set(times)].sort((a, b) => a - b).map((time) => ({ ...sample, time }));
    return { name, columns, samples };
  });

  const text = await thinned({ series, foreign: [], damagedLines: 0 }, now);
  expect(Buffer.byteLength(text)).toBeGreaterThan(MAX_THINNED_BYTES * 0.99);
  expect(Buffer.byteLength(text)).toBeLessThan(MAX_THINNED_BYTES + 64);
  const alone = await parseContents(
    await thinned({ series: series.slice(-2), foreign: [], damagedLines: 0 }, now),
  );
  const [cpu, memory] = (await parseContents(text)).series;
  expect([cpu, memory]).toEqual(alone.series);
  expect(memory.samples[0].time).toBeLessThan(now - 6.9 * DAY);
  expect(part.name).toContain(memory.samples[0].culprits[0].name);
});
