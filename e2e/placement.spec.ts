import type { ChildProcess } from 'node:child_process';
import { rmSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { messagesIn, startCompositor, TWO_MONITORS, until, type Desktop } from './testbed';
import { expect, test } from './fixtures';

const preload = (name: string) => `"-r", "${resolve(`e2e/faults/${name}.cjs`)}"`;
const withFault = (name: string, more = '') =>
  `[bar]\nelectron_flags = [${preload('short-waits')}, ${preload(name)}]\n${more}`;
const faultless = (more: string) => `[bar]\nelectron_flags = [${preload('short-waits')}]\n${more}`;
const options = (config: string, env = {}, bar = 'position top') => ({
  monitors: TWO_MONITORS,
  env,
  files: { '.config/lintel/config.toml': config },
  i3Config: `for_window [class=".*"] border pixel 2\nbar {\ni3bar_command lintel\n${bar}\n}`,
});
const docks = async (desktop: Desktop) =>
  (await desktop.docks()).map(
    ({ output, windowClass, x, y, width, height }) => `${output} ${windowClass} ${width}x${height}+${x}+${y}`,
  );
const classes = async (desktop: Desktop) => (await desktop.docks()).map((dock) => dock.windowClass).sort();
const windowNamed = async (desktop: Desktop, title: string) =>
  desktop.geometry(
    parseInt(
      await until(title, () => desktop.run('xdotool', 'search', '--onlyvisible', '--name', `^${title}$`)),
    ),
  );

/** Cuts the time limit short for each bar that has been docked, until `isOver`. */
async function hurryUntil(desktop: Desktop, what: string, isOver: () => boolean | Promise<boolean>) {
  const calm = () => rmSync(join(desktop.home, 'hurry'), { force: true });
  await until(what, async () => {
    if ((await classes(desktop)).join() === 'lintel,lintel') desktop.write('hurry', '');
    else calm();
    return isOver();
  });
  calm();
}

async function expectToStay(desktop: Desktop, lintel: ChildProcess) {
  desktop.write('hurry', '');
  // The longest pause that may be under way, and twice the short time that a bar then has to come right.
  await sleep(5000);
  expect([lintel.exitCode, messagesIn(desktop.log())]).toEqual([null, []]);
}

test('with a frame, each bar is on its output at its size, also when it grows', async ({ startDesktop }) => {
  const desktop = await startDesktop(options(withFault('frame'), { FRAME_PX: '4' }, 'position bottom'));
  await expect.poll(() => docks(desktop)).toEqual(['L lintel 1920x28+0+1052', 'R lintel 1920x28+1920+1052']);
  desktop.write('.config/lintel/config.toml', withFault('frame', 'height = 40'));
  await expect.poll(() => docks(desktop)).toEqual(['L lintel 1920x40+0+1040', 'R lintel 1920x40+1920+1040']);
  expect(messagesIn(desktop.log())).toEqual([]);
});

test('with a frame, a hidden bar, a popover and the dashboard are where they are without', async ({
  startDesktop,
}) => {
  const found: unknown[] = [];
  for (const px of [0, 10]) {
    const config = withFault('frame', '[[block]]\ntype = "time"\nformat = "clock"\nmin_width = 100');
    const desktop = await startDesktop(
      options(config, { FRAME_PX: `${px}` }, 'position top\nmode hide\nhidden_state show'),
    );
    const bar = await windowNamed(desktop, 'Lintel on R');
    await until(
      'the bar to paint',
      async () => (await desktop.pixel(1928, 14)) !== (await desktop.pixel(2200, 14)),
    );
    await desktop.click(3840 - 80, 14);
    const popover = await until('the popover', async () => {
      const area = await windowNamed(desktop, 'Lintel popup');
      return area.x > 0 && area;
    });
    await desktop.lintel('dashboard');
    await expect
      .poll(() => windowNamed(desktop, 'Lintel dashboard'))
      .toMatchObject({ x: 1967, y: 75, width: 1826, height: 958 });
    found.push({ bar, popover });
  }
  expect(found[1]).toEqual(found[0]);
});

test('a bar that Electron moves as it maps it is docked again', async ({ startDesktop }) => {
  const desktop = await startDesktop(options(withFault('frame'), { FRAME_PX: '4', FRAME_ON_SHOW: '1' }));
  await expect.poll(() => docks(desktop)).toEqual(['L lintel 1920x28+0+0', 'R lintel 1920x28+1920+0']);
  expect(messagesIn(desktop.log())).toEqual([]);
});

test('a bar that Electron fails to map is mapped again', async ({ startDesktop }) => {
  const desktop = await startDesktop(options(withFault('lost-map')));
  await expect.poll(() => docks(desktop)).toEqual(['L lintel 1920x28+0+0', 'R lintel 1920x28+1920+0']);
  expect(messagesIn(desktop.log())).toEqual([]);
});

test('a bar that cannot be put right is tried untuned, then left to i3bar', async ({ startDesktop }) => {
  const desktop = await startDesktop(options(withFault('frame'), { FRAME_PX: '4', FRAME_ON_SHOW: '1000' }));
  desktop.write('hurry', '');
  await until('the hand-over', () => desktop.log().includes('without the tuning flags'));
  await until('i3bar', async () => (await classes(desktop)).join() === 'i3-nagbar,i3bar,i3bar');
  expect(desktop.processes('i3-nagbar')[0].commandLine).toMatch(
    /the bar on [LR] (is at [\dx+]+, not at 1920x28\+\d+\+0|never appears)/,
  );
});

test('a bar that paints only without the tuning flags runs without them', async ({ startDesktop }) => {
  // A blank light page shows the window's own colour, and a dark one, as in the next test, Chromium's.
  const config = withFault('no-paint', 'theme = "light"');
  const desktop = await startDesktop(options(config, { PAINTS_UNTUNED: '1' }));
  await hurryUntil(desktop, 'the second try', () =>
    /is never painted; starting it again without the tuning flags/.test(desktop.log()),
  );
  await until(
    'the bar to paint',
    async () => (await desktop.pixel(1928, 14)) !== (await desktop.pixel(2200, 14)),
  );
  expect(await classes(desktop)).toEqual(['lintel', 'lintel']);
});

test('a bar that never paints is left to i3bar', async ({ startDesktop }) => {
  const desktop = await startDesktop(options(withFault('no-paint')));
  await hurryUntil(desktop, 'i3bar', async () => (await classes(desktop)).join() === 'i3-nagbar,i3bar,i3bar');
  expect(desktop.processes('i3-nagbar')[0].commandLine).toMatch(/the bar on [LR] is never painted/);
});

test('an empty bar, one under a fullscreen window and one below another dock are no fault', async ({
  startDesktop,
}) => {
  const desktop = await startDesktop({
    ...options(faultless('dashboard_button = false\nwindow_title = false')),
    i3Config: '',
  });
  desktop.writeI3Config(
    'bar {\nid empty\ni3bar_command true\nposition top\nworkspace_buttons no\nstatus_command sleep 1000\ncolors {\nbackground #000000\n}\n}',
  );
  await desktop.i3('reload');
  await desktop.openWindow();
  await desktop.i3('fullscreen; focus output R');
  const lintel = desktop.spawn('lintel', ['--bar_id=empty']);
  await expect.poll(() => classes(desktop)).toEqual(['lintel', 'lintel']);
  desktop.spawn('i3-nagbar', ['-m', 'another dock']);
  await expectToStay(desktop, lintel);
  await desktop.i3('[class=XTerm] fullscreen disable');
  await expect.poll(async () => (await docks(desktop))[0]).toMatch(/^L lintel 1920x28\+0\+/);
});

test('a bar that i3 docks on an overlapping output is no fault', async ({ startDesktop }) => {
  const monitors = [
    { name: 'A', x: 0, y: 0, width: 1366, height: 768, primary: true },
    { name: 'B', x: 1000, y: 0, width: 1366, height: 768 },
  ];
  const desktop = await startDesktop({ ...options(faultless('outputs = ["B"]')), monitors, i3Config: '' });
  const lintel = desktop.spawn('lintel');
  await expect.poll(() => classes(desktop)).toEqual(['lintel']);
  await expectToStay(desktop, lintel);
});

test('every window is translucent, which keeps a newer Electron from framing it', async ({
  desktop,
  launchBar,
}) => {
  await startCompositor(desktop);
  const bar = await launchBar({ config: '[[block]]\ntype = "time"' });
  const block = (await bar.page()).locator('.block');
  await expect.poll(() => desktop.docks()).toHaveLength(1);
  const depthOf = async (selector: string) =>
    /Depth: (\d+)/.exec(
      await desktop.run('xwininfo', '-id', `${await bar.windowId(await bar.pageWith(selector))}`),
    )![1];
  const { x, y } = await bar.screenArea(block);
  await desktop.movePointer(x + 10, y + 10);
  const depths = [await depthOf('.bar'), await depthOf('.tooltip')];
  await bar.click(block);
  depths.push(await depthOf('.popup'));
  await desktop.lintel('dashboard');
  expect([...depths, await depthOf('.dashboard')]).toEqual(['32', '32', '32', '32']);
});

test('the pages are zoomed even if Electron does not tell of their arrival', async ({ startDesktop }) => {
  const desktop = await startDesktop({ ...options(withFault('no-navigation')), dpi: 192 });
  await expect.poll(() => docks(desktop)).toEqual(['L lintel 1920x56+0+0', 'R lintel 1920x56+1920+0']);
  // Only at twice the size does the focused workspace's button reach this far.
  await expect.poll(async () => (await desktop.pixel(20, 40)) === (await desktop.pixel(300, 40))).toBe(false);
});
