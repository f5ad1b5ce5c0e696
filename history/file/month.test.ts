import { statSync } from 'node:fs';
import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { expect, test } from 'vitest';
import { RANGES } from '../ranges';
import { GIB } from '../testing/machine';
import { HIDDEN, KeptBar, namesIn, samplesIn, SHOWN, temporaryPath } from '../testing/kept-bar';
import { columnsOf } from '../series';
import { parseContents } from './contents';
import { MAX_FILE_BYTES } from './history-file';
import { MAX_THINNED_BYTES, thinned } from './thin';

const [MINUTE, HOUR, DAY] = [60_000, 3_600_000, 86_400_000];

setFlagsFromString('--expose-gc');
const collectGarbage = runInNewContext('gc');

function bytesInUse() {
  collectGarbage();
  collectGarbage();
  const { heapUsed, arrayBuffers } = process.memoryUsage();
  return heapUsed + arrayBuffers;
}

// The limit guards against a hang: the month is 13,000 real writes.
test('over a month, the file and the memory stay flat', { timeout: 600_000 }, async () => {
  const path = temporaryPath();
  const bar = await KeptBar.start(path);
  const { machine, history } = bar;
  machine.battery = { percent: 80, state: 'discharging', watts: 9 };
  machine.gpu = { state: 'awake', percent: 12 };
  const job = machine.start('job');
  const days = [];
  // Each day has an hour on screen with four spikes and a new interface, six hidden hours, and a suspend.
  for (let day = 0; day < 30; day++) {
    const card = {
      kind: 'ethernet',
      up: true,
      addresses: [],
      rxBytesPerSecond: 12_345,
      txBytesPerSecond: 678,
    };
    machine.interfaces = ['eth0', `usb${day}`].map((name) => ({ ...card, name }));
    job.name = `job-${day}`;
    let fileBytes = 0;
    const run = async (ms) => {
      await bar.run(ms);
      fileBytes = Math.max(fileBytes, statSync(path).size);
    };
    history.setPace(SHOWN);
    for (let quarter = 0; quarter < 4; quarter++) {
      await run(14 * MINUTE);
      Object.assign(job, { bytes: 2 * GIB }).burn(3);
      await run(MINUTE);
      Object.assign(job, { bytes: 0 }).burn(0);
    }
    history.setPace(HIDDEN);
    for (let quarter = 0; quarter < 24; quarter++) await run(15 * MINUTE);
    await bar.jump(17 * HOUR);
    days.push({ fileBytes, memoryBytes: bytesInUse() });
  }

  const most = (from, to, field) => Math.max(...days.slice(from, to).map((day) => day[field]));
  expect(most(20, 30, 'fileBytes')).toBeLessThan(most(10, 20, 'fileBytes') * 1.05);
  expect(most(0, 30, 'fileBytes')).toBeLessThan(1_000_000);
  // By then, the interfaces have reached their limit too.
  expect(most(24, 30, 'memoryBytes')).toBeLessThan(most(16, 22, 'memoryBytes') + 300_000);
  expect(bar.warnings).toEqual([]);

  const next = await KeptBar.start(path, { now: bar.now });
  expect(namesIn(await next.look('cpu', '7d'))).toEqual(
    [23, 24, 25, 26, 27, 28, 29].map((day) => `job-${day}`),
  );
  expect(bar.now - (await samplesIn(path))[0].time).toBeLessThan(14 * DAY);
});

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
