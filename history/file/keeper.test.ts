import * as fs from 'node:fs';
import { dirname } from 'node:path';
import { expect, test, vi } from 'vitest';
import { RANGES } from '../ranges';
import { HIDDEN, KeptBar, namesIn, samplesIn, SHOWN, temporaryPath } from '../testing/kept-bar';
import { recordLine } from './lines';

const [MINUTE, HOUR, DAY] = [60_000, 3_600_000, 86_400_000];

async function spike(bar, name) {
  await bar.run(20_000);
  const burner = bar.machine.start(name, { cores: 3 });
  await bar.run(20_000);
  burner.end();
  await bar.run(20_000);
}

const timesIn = async (path) => (await samplesIn(path)).map(({ time }) => time);
const everyFiveSeconds = (after, until) =>
  Array.from({ length: (until - after) / 5000 }, (_, index) => after + (index + 1) * 5000);

test('the next bar draws the same graphs in every range, with their names', async () => {
  const path = temporaryPath();
  const first = await KeptBar.start(path);
  await first.run(70 * MINUTE);
  await spike(first, 'rustc');
  await first.run(30_000);
  first.keeper.end();

  const next = await KeptBar.start(path, { now: first.now });
  for (const range of Object.keys(RANGES)) {
    const [was, is] = [first.history.cpu.points(range, first.now), await next.look('cpu', range)];
    expect(namesIn(is)).toEqual(['rustc']);
    expect(is.times).toEqual(was.times);
    expect(is.columns[0].peaks).toEqual(was.columns[0].peaks);
    expect(is.columns[0].means).toEqual(was.columns[0].means.map((mean) => expect.closeTo(mean, 2)));
  }
});

test('looking again and again counts no sample twice', async () => {
  const [looked, unlooked] = [await KeptBar.start(temporaryPath()), await KeptBar.start(temporaryPath())];
  for (const bar of [looked, unlooked]) {
    const burner = bar.machine.start('yes');
    for (const cores of [1, 3, 0, 2, 4]) {
      burner.burn(cores);
      await bar.run(45_000);
      if (bar === looked) await bar.look('cpu', '7d');
    }
  }
  const meanOf = ({ history, now }) => history.cpu.points('7d', now).columns[0].means;
  expect(meanOf(looked)).toEqual(meanOf(unlooked).map((mean) => expect.closeTo(mean, 2)));
});

test('it writes once a minute, privately, and a kill loses only what came since', async () => {
  const path = temporaryPath();
  const bar = await KeptBar.start(path);
  const [began, append] = [bar.now, vi.spyOn(bar.file, 'append')];
  await bar.run(59_000);
  expect(fs.existsSync(dirname(path))).toBe(false);
  await bar.run(3 * MINUTE);
  bar.kill();
  expect(append).toHaveBeenCalledTimes(3);
  expect(await timesIn(path)).toEqual(everyFiveSeconds(began, began + 3 * MINUTE));
  const modes = [dirname(path), path, `${path}.lock`].map((each) => fs.statSync(each).mode & 0o777);
  expect(modes).toEqual([0o700, 0o600, 0o600]);
});

test('a hidden bar keeps its samples in its one wake-up a minute', async () => {
  const path = temporaryPath();
  const bar = await KeptBar.start(path, { pace: HIDDEN });
  await bar.run(10 * MINUTE);
  expect(bar.machine.time.wakeUps).toBe(10);
  expect(await timesIn(path)).toHaveLength(10);
});

test('a peak that is named after it was written gets its name in the file', async () => {
  const path = temporaryPath();
  const bar = await KeptBar.start(path);
  await bar.run(MINUTE);
  const culprits = [{ name: 'make', amount: 7, inferred: true, processes: [{ name: 'cc1', amount: 6 }] }];
  bar.history.cpu.blame(bar.now, 0, culprits);
  await bar.run(MINUTE);
  const samples = await samplesIn(path);
  expect(samples).toHaveLength(24);
  expect(samples[11].culprits).toEqual(culprits);
});

test('of two bars one writes, and the other goes on when that one is killed', async () => {
  const path = temporaryPath();
  const [one, two] = [await KeptBar.start(path), await KeptBar.start(path)];
  const [began, append] = [one.now, vi.spyOn(two.file, 'append')];
  for (let minute = 0; minute < 3; minute++) for (const bar of [one, two]) await bar.run(MINUTE);
  expect(append).not.toHaveBeenCalled();
  one.kill();
  await two.run(2 * MINUTE);
  expect(await timesIn(path)).toEqual(everyFiveSeconds(began, two.now));
});

test('a hidden bar leaves the file to one that is shown and can name the peaks', async () => {
  const path = temporaryPath();
  const [hidden, shown] = [await KeptBar.start(path), await KeptBar.start(path, { pace: SHOWN })];
  for (const bar of [hidden, shown]) await bar.run(MINUTE);
  hidden.history.setPace(HIDDEN);
  await hidden.run(MINUTE);
  await shown.run(30_000);
  // As when both wake on the minute and the hidden one is quicker.
  expect(await hidden.file.claim()).toBe(false);
  await spike(shown, 'ffmpeg');
  await shown.run(30_000);
  expect((await samplesIn(path)).find(({ culprits }) => culprits)?.culprits[0].name).toBe('ffmpeg');
});

test('what a full disk has torn is written when there is room again, and the fault is told once', async () => {
  const path = temporaryPath();
  const bar = await KeptBar.start(path);
  const began = bar.now;
  await bar.run(MINUTE);
  const full = vi.spyOn(bar.file, 'append').mockImplementation(async (lines) => {
    fs.appendFileSync(path, lines.slice(0, 50));
    throw new Error('ENOSPC: no space left on device, write');
  });
  await bar.run(30 * MINUTE);
  full.mockRestore();
  await bar.run(MINUTE);
  expect(bar.warnings).toEqual([
    `cannot write the history in ${path}: ENOSPC: no space left on device, write`,
  ]);
  expect(await timesIn(path)).toEqual(everyFiveSeconds(began, bar.now));
});

test.each([
  ['a folder', (path) => fs.mkdirSync(path, { recursive: true }), 'EISDIR'],
  ['under a file', (path) => fs.writeFileSync(dirname(path), ''), 'ENOTDIR'],
])('with a path that is %s, the graphs go on', async (_, spoil, cause) => {
  const path = temporaryPath();
  spoil(path);
  const bar = await KeptBar.start(path);
  await bar.run(2 * MINUTE);
  expect((await bar.look('cpu', '5m')).times).toHaveLength(24);
  expect(bar.warnings).toEqual([expect.stringContaining(cause), expect.stringContaining('cannot read')]);
});

test('a file of a newer format is never written to', async () => {
  const path = temporaryPath();
  const text = 'lintel-history 2\nwhatever comes next';
  fs.mkdirSync(dirname(path));
  fs.writeFileSync(path, text);
  const bar = await KeptBar.start(path);
  await bar.run(150_000);
  expect((await bar.look('cpu', '5m')).times).toHaveLength(30);
  bar.keeper.end();
  await expect(bar.file.thin(bar.now)).rejects.toThrow('format 2');
  expect(fs.readFileSync(path, 'utf8')).toBe(text);
  expect(bar.warnings[0]).toContain('it has format 2, of a newer Lintel');
});

test("a later release's records and series outlast a thinning, and a file that others can read is closed to them", async () => {
  const path = temporaryPath();
  const bar = await KeptBar.start(path);
  const later = [
    recordLine({ type: 'note', text: 'from the future' }),
    recordLine({ type: 'samples', series: 'fan', columns: ['rpm'], time: bar.now, rows: [[0, 5000, 900]] }),
  ];
  fs.mkdirSync(dirname(path));
  fs.writeFileSync(path, `lintel-history 1 0\n${later.join('')}`, { mode: 0o644 });
  await bar.run(MINUTE);
  expect(fs.statSync(path).mode & 0o777).toBe(0o600);
  await bar.file.thin(bar.now);
  for (const line of later) expect(fs.readFileSync(path, 'utf8')).toContain(line);
});

test('a state folder that is removed is made again', async () => {
  const path = temporaryPath();
  const bar = await KeptBar.start(path);
  await bar.run(MINUTE);
  fs.rmSync(dirname(path), { recursive: true });
  await bar.run(MINUTE);
  expect(await timesIn(path)).toHaveLength(12);
  expect(await (await KeptBar.start(path)).file.claim()).toBe(false);
});

test.each([
  ['back by an hour', -HOUR],
  ['back by years', -3000 * DAY],
  ['ahead by years', 3000 * DAY],
])('a clock that is set %s and then right again loses nothing', async (_, errorMs) => {
  const path = temporaryPath();
  const bar = await KeptBar.start(path);
  await spike(bar, 'before');
  await bar.jump(errorMs);
  await spike(bar, 'meanwhile');
  expect(namesIn(await bar.look('cpu', '5m'))).toEqual(['meanwhile']);
  await bar.file.thin(bar.now);
  await bar.jump(HOUR - errorMs);
  await spike(bar, 'after');
  await bar.file.thin(bar.now);
  expect(namesIn(await bar.look('cpu', '24h'))).toEqual(expect.arrayContaining(['before', 'after']));
  expect(bar.warnings).toEqual([]);
});

test('while keeping is off, nothing is read or written, then or later', async () => {
  const path = temporaryPath();
  const first = await KeptBar.start(path);
  await spike(first, 'old');
  first.keeper.end();
  const kept = fs.readFileSync(path, 'utf8');

  const bar = await KeptBar.start(path, { now: first.now });
  await bar.run(30_000);
  bar.keeper.setOn(false);
  await spike(bar, 'private');
  expect(namesIn(await bar.look('cpu', '5m'))).toEqual(['private']);
  expect(fs.readFileSync(path, 'utf8')).toBe(kept);
  bar.keeper.setOn(true);
  await bar.run(MINUTE);
  expect(fs.readFileSync(path, 'utf8')).not.toContain('private');
  expect((await timesIn(path)).at(-1)).toBeGreaterThan(bar.now - MINUTE);
});
