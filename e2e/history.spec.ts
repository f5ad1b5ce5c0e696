import * as fs from 'node:fs';
import { dirname, join } from 'node:path';
import type { Page } from '@playwright/test';
import { historyPath } from '../history/file/history-file';
import { RANGES } from '../history/ranges';
import { until } from './testbed';
import { openDashboard } from './testbed/panels';
import { runningBars } from './testbed/running-bars';
import type { Session } from './testbed/session';
import { stageWeek } from './testbed/staged-week';
import { accessibilityFaults, expect, test } from './panels/fixtures';

const [MINUTE_MS, DAY_MS] = [60_000, 86_400_000];
/** The read-outs give local time. */
const IN_UTC = { TZ: 'UTC' };
const SAMPLE = join(import.meta.dirname, '../history/file/samples/format-1');

const folderOf = (session: Session) => join(session.home, '.local/state/lintel');

async function printed(session: Session, ...args: string[]) {
  const text = await session.run('lintel', 'history', ...args);
  return text === '' ? [] : text.split('\n').map((line) => JSON.parse(line));
}

async function readOut(page: Page, label: string, key: string) {
  const graph = page.getByRole('slider', { name: label, exact: true });
  await graph.press(key);
  return graph.getAttribute('aria-valuetext');
}

test('a named peak outlasts i3 restart, in a private file that needs no bar to be read', async ({
  desktop,
  launchBar,
  staged,
}) => {
  const sysroot = ['--sysroot', 'laptop'];
  desktop.write('.config/lintel/config.toml', '[bar]\ninterval = 1\n');
  desktop.writeI3Config(`bar {\n i3bar_command cd ~ && lintel --sysroot laptop\n}`);
  await desktop.i3('restart');
  const [first] = await runningBars(desktop, 1);
  // The staged kernel counts once a second. A peak needs a calm to rise from, and some ticks to be seen and named.
  let ticks = 0;
  staged.everySecond = () => ticks++;
  await until('a calm', () => ticks > 4);
  staged.start('rustc', { cores: 6 });
  await until('the build to have run', () => ticks > 10);

  await desktop.i3('restart');
  const [second] = await runningBars(desktop, 1, first.pid);
  const culprits = async () =>
    (await printed(desktop, ...sysroot, '--since', '5m')).map(({ cpu }) => cpu?.culprits?.[0].name);
  await expect.poll(culprits).toContain('rustc');
  const path = historyPath(staged.root, folderOf(desktop));
  expect([dirname(path), path].map((each) => fs.statSync(each).mode & 0o777)).toEqual([0o700, 0o600]);

  process.kill(second.pid, 'SIGTERM');
  await expect.poll(() => desktop.processes('lintel')).toEqual([]);
  const kept = await printed(desktop, ...sysroot);
  // The staged machine's history is not that of the real one.
  expect(await printed(desktop)).toEqual([]);

  desktop.writeI3Config('');
  await desktop.i3('reload');
  const dashboard = await openDashboard(await launchBar({ sysroot: staged.root, env: IN_UTC }), desktop);
  await expect
    .poll(() => readOut(dashboard, 'CPU history', 'Home'))
    .toContain(new Date(kept.find(({ cpu }) => cpu).time).toISOString().slice(11, 19));
  // The highest point may be the first sample of a bar that started in mid-build, which can only infer the name.
  await expect(dashboard.locator('[data-panel=cpu] .peak').first()).toHaveText(/^rustc\??$/);
});

test('a damaged week, with days ahead of the clock, is drawn in every graph and kept', async ({
  desktop,
  launchBar,
  staged,
}) => {
  staged.setGpu(12);
  // It begins where a point of the graph does, so each point holds the same samples at any time of day.
  const { bucketMs, spanMs } = RANGES['7d'];
  const weekEnd = Math.floor((Date.now() + 2 * DAY_MS) / bucketMs) * bucketMs;
  const path = await stageWeek(desktop, staged.root, weekEnd);
  const bytes = fs.readFileSync(path);
  fs.writeFileSync(path, bytes.fill(0, 5000, 5100).subarray(0, -40));
  const ahead = async () =>
    (await printed(desktop, '--sysroot', staged.root)).filter(({ time }) => time > Date.now() + DAY_MS * 1.8);
  const lastBefore = (await ahead()).at(-1);
  const samples = async (...args: string[]) =>
    (await printed(desktop, '--sysroot', staged.root, ...args)).flatMap(({ time, ...series }) =>
      Object.entries(series).map(([name, sample]) => ({ name, whole: JSON.stringify([time, name, sample]) })),
    );
  const stagedSamples = new Set((await samples()).map(({ whole }) => whole));

  const bar = await launchBar({ sysroot: staged.root, env: IN_UTC });
  const dashboard = await openDashboard(bar);
  await desktop.key('4');
  await expect(dashboard.getByRole('button', { name: '7 d', pressed: true })).toBeVisible();
  // On this monitor, the card's graph is folded.
  await dashboard.getByRole('button', { name: 'AMD', exact: true, expanded: false }).press('Enter');
  const first = new Date(weekEnd - spanMs + bucketMs - MINUTE_MS);
  const firstTime = `${first.getUTCDate()}, ${first.toISOString().slice(11, 16)}`;
  for (const [label, unit] of [
    ['CPU history', '%'],
    ['Temperature history', '°C'],
    ['Disk traffic history', 'B/s'],
    ['Battery power history', ' W'],
    ['GPU history', '%'],
    ['Fan history', ' rpm'],
  ])
    await expect
      .poll(() => readOut(dashboard, label, 'Home'))
      .toMatch(new RegExp(`^\\w{3} ${firstTime}, .*${unit}`));
  await expect(dashboard.locator('[data-panel=cpu] .peak').first()).toHaveText('rustc');
  // The widest read-out, in the narrowest graph, holds its text.
  const traffic = dashboard.getByRole('slider', { name: 'Disk traffic history' });
  await traffic.press('Home');
  await expect(traffic.locator('.readout-mean:not(.readout-stall)')).toHaveCount(2);
  expect(await traffic.locator('.readout').evaluate((box) => box.scrollWidth - box.clientWidth)).toBe(0);
  expect(await accessibilityFaults(dashboard)).toEqual([]);

  await expect(dashboard.locator('[data-panel=disk] .panel-header .rate').first()).toContainText('B/s');
  await bar.quit();
  expect((await ahead()).at(-1)).toEqual(lastBefore);
  const sampled = (await samples('--since', '5m')).flatMap(({ name, whole }) =>
    stagedSamples.has(whole) ? [] : name,
  );
  expect([...new Set(sampled)].sort()).toEqual([
    'battery',
    'battery_power',
    'cpu',
    'disk',
    'fan/thinkpad fan1',
    'gpu',
    'memory',
    'network/enp3s0',
    'pressure',
    'sensor/coretemp Package id 0',
    'space//',
    'temperature',
  ]);
});

test('config.toml turns the history off for a bar with another config, and a lone dashboard writes none', async ({
  desktop,
  launchBar,
}) => {
  const configPath = desktop.write('i3status.conf', 'general {\n interval = 1\n}\norder += "load"\n');
  const writesHistory = async (face: 'bar' | 'dashboard') => {
    const bar = await launchBar({ face, configPath });
    const page = await (face === 'bar' ? openDashboard(bar) : bar.pageWith('.dashboard .panel'));
    const graph = page.getByRole('slider', { name: 'CPU history' });
    await expect.poll(async () => Number(await graph.getAttribute('aria-valuemax'))).toBeGreaterThan(0);
    await bar.quit();
    return fs.existsSync(folderOf(desktop));
  };
  expect(await writesHistory('dashboard')).toBe(false);
  desktop.write('.config/lintel/config.toml', '[bar]\nkeep_history = false\n');
  expect(await writesHistory('bar')).toBe(false);
  desktop.write('.config/lintel/config.toml', '[bar]\n');
  expect(await writesHistory('bar')).toBe(true);
});

test('lintel history prints the sample file, and says what is wrong', async ({ session }) => {
  expect(await session.lintel('history')).toMatchObject({
    status: 0,
    stdout: '',
    stderr: expect.stringContaining('there is no history in'),
  });
  const path = session.write(join(folderOf(session), 'history'), fs.readFileSync(SAMPLE, 'utf8'));
  expect((await printed(session)).map(({ time }) => time)).toEqual([
    1_789_740_840_000, 1_789_982_040_000, 1_790_000_035_000, 1_790_000_040_000,
  ]);
  fs.appendFileSync(path, '0badf00d {"torn');
  expect(await session.lintel('history')).toMatchObject({
    status: 0,
    stderr: expect.stringContaining('left out 1 damaged line'),
  });
  expect(await session.lintel('history', '--since', 'noon')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('--since takes an age such as 90s, 5m, 2h or 7d, not "noon"'),
  });

  const now = Date.now();
  await stageWeek(session, undefined, now);
  const times = (await printed(session, '--since', '5m')).map(({ time }) => time);
  expect(times.at(-1)).toBe(now);
  expect(times[0]).toBeGreaterThanOrEqual(now - 5 * MINUTE_MS);
  expect(await session.run('bash', '-c', 'set -o pipefail; lintel history | head -c 8')).toBe('{"time":');

  fs.writeFileSync(path, 'lintel-history 2\n');
  expect(await session.lintel('history')).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('format 2, of a newer Lintel'),
  });
});
