import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { columnsOf } from '../series';
import { KeptBar, namesIn, temporaryPath } from '../testing/kept-bar';
import { parseContents } from './contents';
import { HistoryFile } from './history-file';
import { recordLine, seriesLines } from './lines';
import { momentsOf } from './moments';

/** Never write this file again: it stands for the files that users have. */
const SAMPLE = readFileSync(join(import.meta.dirname, 'samples/format-1'));
const SAMPLE_END = 1_790_000_040_000;
const NEWLINE = 10;

function fileWith(bytes, path = temporaryPath()) {
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, bytes);
  return new HistoryFile(path);
}

test('the sample of format 1 opens, with every series and its named peaks', async () => {
  const file = fileWith(SAMPLE);
  const { series, damagedLines } = await file.read();
  expect(damagedLines).toBe(0);
  expect(series).toHaveLength(8);
  for (const { name, columns } of series) expect(columnsOf(name)).toEqual(columns);
  const moments = momentsOf(series, 0, Infinity);
  expect(moments).toHaveLength(4);
  expect(moments[0].cpu).toEqual({
    ms: 1_680_000,
    mean: { percent: 12.5 },
    peak: { percent: 91.25 },
    culprits: [
      {
        name: 'cargo',
        amount: 84.5,
        processes: [
          { name: 'rustc', amount: 70 },
          { name: 'ld.lld', amount: 14.5 },
        ],
      },
      { name: null, amount: 4 },
    ],
  });
  expect(moments[3]).toMatchObject({
    time: SAMPLE_END,
    'network/wlan0': { mean: { rxBytesPerSecond: 125_000, txBytesPerSecond: 8200 } },
    battery_power: { peak: { dischargingWatts: 9.4, chargingWatts: 0 } },
  });
  const bar = await KeptBar.start(file.path, { now: SAMPLE_END + 1000 });
  expect(namesIn(await bar.look('cpu', '7d'))).toEqual(['cargo', 'firefox', 'ffmpeg']);
});

const NEXT = seriesLines({
  name: 'gpu',
  columns: ['percent'],
  samples: [{ time: SAMPLE_END + 60_000, ms: 60_000, means: [5], peaks: [5] }],
}).join('');

const flat = ({ series }) =>
  series.flatMap(({ name, samples }) => samples.map((sample) => JSON.stringify([name, sample]))).sort();

/** The sample's lines that lie outside a range of bytes, with the line feeds on both their sides. */
function linesOutside(from, to) {
  const start = from === 0 ? 0 : SAMPLE.lastIndexOf(NEWLINE, from - 1) + 1;
  const end = SAMPLE.indexOf(NEWLINE, to);
  return `${SAMPLE.subarray(0, start)}${end < 0 ? '' : SAMPLE.subarray(end)}`;
}

/** Every other line is read, nothing is made up, and the file goes on to take lines. */
async function expectToLoseOnly(from, to, bytes, path) {
  const file = fileWith(bytes, path);
  const [all, spared] = [
    await parseContents(SAMPLE + NEXT),
    await parseContents(`${linesOutside(from, to)}\n${NEXT}`),
  ];
  // Damage to the version's digits cannot be told from a newer format, which must be left alone.
  if (Number(/^lintel-history (\d+)/.exec(bytes.toString())?.[1]) > 1) {
    await expect(file.append(NEXT)).rejects.toThrow('newer');
    expect(readFileSync(path)).toEqual(bytes);
    return undefined;
  }
  await file.append(NEXT);
  const read = flat(await file.read());
  expect(read).toEqual(expect.arrayContaining(flat(spared)));
  expect(flat(all)).toEqual(expect.arrayContaining(read));
  return read;
}

test('cut at each byte, the file loses only what was cut', async () => {
  const path = temporaryPath();
  for (let at = 0; at <= SAMPLE.length; at++)
    await expectToLoseOnly(at, SAMPLE.length, SAMPLE.subarray(0, at), path);
});

test('with any bytes changed, added or removed anywhere, it loses only the lines that were hit', async () => {
  const path = temporaryPath();
  const junk = fc.oneof(
    fc.uint8Array({ maxLength: 40 }),
    fc.stringMatching(/^[\d\n ,.[\]{}"e-]{1,4}$/).map((text) => Buffer.from(text)),
    fc.nat(4096).map((length) => Buffer.alloc(length)),
  );
  const place = fc.oneof(fc.nat(20), fc.noBias(fc.nat(SAMPLE.length)), fc.noBias(fc.nat(SAMPLE.length)));
  await fc.assert(
    fc.asyncProperty(place, fc.oneof(fc.nat(2), fc.nat(300)), junk, async (from, removed, added) => {
      const bytes = Buffer.concat([SAMPLE.subarray(0, from), added, SAMPLE.subarray(from + removed)]);
      const read = await expectToLoseOnly(from, from + removed, bytes, path);
      if (!read) return;
      const file = new HistoryFile(path);
      await file.thin(SAMPLE_END + 60_000);
      const mended = await file.read();
      expect([flat(mended), mended.damagedLines]).toEqual([read, 0]);
    }),
    { seed: 1, numRuns: 400 },
  );
});

test('a flip of any one bit is noticed', async () => {
  const all = new Set(flat(await parseContents(`${SAMPLE}`)));
  const madeUp = [];
  for (let bit = 0; bit < SAMPLE.length * 8; bit++) {
    const bytes = Buffer.from(SAMPLE);
    bytes[bit >> 3] ^= 1 << (bit % 8);
    madeUp.push(...flat(await parseContents(`${bytes}`)).filter((sample) => !all.has(sample)));
  }
  expect(madeUp).toEqual([]);
});

test('a sound line with any content leaves the graphs finite', async () => {
  const cell = fc.oneof(fc.double(), fc.integer({ min: -9000, max: 9000 }), fc.jsonValue({ maxDepth: 2 }));
  const row = fc.oneof(
    fc.array(cell, { maxLength: 5 }),
    fc.tuple(fc.integer({ min: -9000, max: 0 }), fc.double(), fc.double()),
  );
  const path = temporaryPath();
  await fc.assert(
    fc.asyncProperty(fc.array(row), async (rows) => {
      fileWith(
        recordLine({ type: 'samples', series: 'cpu', columns: ['percent'], time: SAMPLE_END, rows }),
        path,
      );
      const bar = await KeptBar.start(path, { now: SAMPLE_END });
      const { means, peaks } = (await bar.look('cpu', '1h')).columns[0];
      expect([...means, ...peaks].filter((value) => value !== null && !Number.isFinite(value))).toEqual([]);
      expect(bar.warnings).toEqual([]);
    }),
    { seed: 1, numRuns: 200 },
  );
});

test('any name of a program comes back as it was', async () => {
  await fc.assert(
    fc.asyncProperty(fc.string({ unit: 'binary', maxLength: 64 }), async (name) => {
      const samples = [{ time: 5000, ms: 5000, means: [1], peaks: [2], culprits: [{ name, amount: 1 }] }];
      const bytes = Buffer.from(seriesLines({ name: 'cpu', columns: ['percent'], samples }).join(''));
      expect((await parseContents(`${bytes}`)).series[0].samples).toEqual(samples);
    }),
    { seed: 1 },
  );
});
