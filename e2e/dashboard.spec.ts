import { copyFileSync } from 'node:fs';
import { join } from 'node:path';
import { processTree, startPulseAudio, TWO_MONITORS, type Bar, type I3Node } from './testbed';
import { accessibilityFaults, expect, test } from './panels/fixtures';
import { openDashboard, pointAt } from './testbed/panels';
import { addSoundDevices, stageWorkingDay } from './testbed/working-day';

const HOSTILE_NAME = '<img src=x>) &';
const QUICK = `[bar]\ninterval = 1\n[[block]]\ntype = "cpu_usage"\n[[block]]\ntype = "time"\nformat = "%s"\n`;

async function ticks(bar: Bar, count: number) {
  const clock = (await bar.page()).locator('.block[data-name=time]');
  for (let tick = 0; tick < count; tick++) await expect(clock).not.toHaveText((await clock.textContent())!);
}

const floating = (node: I3Node): I3Node[] => [
  ...node.floating_nodes.flatMap(({ nodes }) => nodes),
  ...node.nodes.flatMap(floating),
];

test('a real burner that has ended is named at its spike', async ({ desktop, launchBar }) => {
  const bar = await launchBar({ config: QUICK });
  await ticks(bar, 1);
  const program = join(desktop.home, HOSTILE_NAME);
  copyFileSync('/bin/bash', program);
  // Several, so that they stand out beside the tests that run meanwhile.
  const burners = [1, 2, 3].map(() => desktop.spawn(program, ['-c', 'while :; do :; done']));
  await ticks(bar, 4);
  for (const burner of burners) burner.kill();

  const dashboard = await openDashboard(bar);
  const graph = dashboard.getByRole('slider', { name: 'CPU history' });
  // On a busy machine its spike need not be the highest, so the keys walk back to it.
  const stepBack = async () => (await graph.press('ArrowLeft'), graph.getAttribute('aria-valuetext'));
  await expect.poll(stepBack, { intervals: [0] }).toContain(HOSTILE_NAME);
  await expect(graph.locator('.readout')).toContainText(HOSTILE_NAME);
  await expect(dashboard.locator('img[src=x]')).toHaveCount(0);
});

test('pointing at a CPU or memory peak names what was behind it, in every range', async ({
  desktop,
  launchBar,
  staged,
}) => {
  staged.start('firefox', { cores: 0.1, mib: 3000, isOld: true });
  const bar = await launchBar({ sysroot: staged.root, config: QUICK });
  await ticks(bar, 2);
  const build = staged.start('rustc', { cores: 4, mib: 2048 });
  await ticks(bar, 4);
  staged.end(build);

  const dashboard = await openDashboard(bar);
  for (const [panel, amount] of [
    ['cpu', /(4\d|5\d)%/],
    ['memory', /2.0 GiB/],
  ] as const) {
    const peak = dashboard.locator(`[data-panel=${panel}] .peak`);
    await expect(peak).toHaveText('rustc');
    await pointAt(bar, desktop, peak);
    const culprit = dashboard.locator(`[data-panel=${panel}] .readout-culprit`).first();
    await expect(culprit).toContainText('rustc');
    await expect(culprit).toContainText(amount);
  }
  for (const [key, label] of [
    ['2', '1 h'],
    ['3', '24 h'],
  ]) {
    await desktop.key(key);
    await expect(dashboard.getByRole('button', { name: label, pressed: true })).toBeVisible();
    const graph = dashboard.getByRole('slider', { name: 'CPU history' });
    const allPoints = async () => {
      const texts = [];
      for (const key of ['Home', ...Array(12).fill('ArrowRight')]) {
        await graph.press(key);
        texts.push(await graph.getAttribute('aria-valuetext'));
      }
      return texts.join('\n');
    };
    await expect
      .poll(allPoints)
      .toMatch(label === '1 h' ? /^\d\d:\d\d:\d\d,.*rustc/m : /^\d\d:\d\d,.*rustc/m);
  }
});

test("a graph's times move with its line while its scale stays the same", async ({ launchBar, staged }) => {
  const dashboard = await openDashboard(await launchBar({ sysroot: staged.root }));
  const canvas = dashboard.getByRole('slider', { name: 'Memory history' }).locator('canvas');
  await canvas.evaluate((element: HTMLCanvasElement) => {
    const context = element.getContext('2d')!;
    const fillText = context.fillText.bind(context);
    const places = ((element as any).places = {});
    context.fillText = (text, x, y) => ((places[text] ??= []).push(x), fillText(text, x, y));
  });
  const longestWay = () =>
    canvas.evaluate((element: any) =>
      Math.max(...Object.values<number[]>(element.places).map((places) => places[0] - places.at(-1)!)),
    );
  await expect.poll(longestWay).toBeGreaterThan(1);
});

test('5,000 processes are searched and sorted by keyboard', async ({ desktop, launchBar, staged }) => {
  for (let index = 0; index < 4998; index++) staged.start(`worker-${index}`, { isOld: true });
  staged.start('largest', { mib: 900, isOld: true });
  staged.start('busiest', { cores: 2, isOld: true });
  const dashboard = await openDashboard(await launchBar({ sysroot: staged.root }), desktop);
  const names = dashboard.locator('.process .process-name');
  await expect(dashboard.locator('.process-count')).toHaveText(
    '5000 processes in 5000 programs; 100 rows are listed',
  );
  await expect(names.first()).toHaveText('busiest');

  await desktop.run('xdotool', 'type', '/EST');
  await expect(names).toHaveText(['busiest', 'largest']);
  // Past the list itself and three headings.
  await desktop.run('xdotool', 'key', 'Tab', 'Tab', 'Tab', 'Tab', 'Tab', 'Return');
  await expect(names).toHaveText(['largest', 'busiest']);
  await expect(dashboard.getByRole('columnheader', { name: 'Memory' })).toHaveAttribute(
    'aria-sort',
    'descending',
  );
});

// Playwright's debugger makes a hidden window paint, so this one runs without it.
test('it opens and closes by command for a bar that i3 started', async ({ startDesktop }) => {
  const desktop = await startDesktop({ i3Config: 'bar {\n i3bar_command lintel\n}' });
  const windows = async () => floating(await desktop.i3Query('get_tree'));
  await expect.poll(async () => (await desktop.lintel('msg', 'refresh')).status).toBe(0);
  await desktop.lintel('dashboard');
  await expect.poll(windows).toMatchObject([{ name: 'Lintel dashboard', focused: true, rect: { x: 12 } }]);
  // The gap between two panels and the inside of one differ only once the page is painted.
  await expect
    .poll(async () => (await desktop.pixel(19, 400)) === (await desktop.pixel(33, 400)))
    .toBe(false);
  await desktop.lintel('dashboard');
  await expect.poll(windows).toEqual([]);
});

test.describe('on two monitors, without sound or a battery', () => {
  test.use({ desktopOptions: { monitors: TWO_MONITORS } });

  test('it floats on the focused one, has no empty panel, and leaves no process behind', async ({
    desktop,
    launchBar,
  }) => {
    const bar = await launchBar({
      sysroot: join(import.meta.dirname, '../collectors/testing/machines/full-cache'),
    });
    const button = (await bar.page('R')).getByRole('button', { name: 'Dashboard' });
    const processCount = () => processTree(bar.process.pid!).length;
    const before = processCount();
    await desktop.i3('focus output R');
    await bar.click(button);
    const dashboard = await bar.pageWith('.dashboard .panel');
    const windows = async () => floating(await desktop.i3Query('get_tree'));
    await expect
      .poll(windows)
      .toMatchObject([
        { focused: true, window_properties: { class: 'lintel' }, rect: { x: 1967, width: 1826 } },
      ]);
    await expect(dashboard.locator('.panel-title')).toHaveText(['CPU', 'Memory', 'Processes', 'Clock']);

    await desktop.key('Escape');
    await expect.poll(windows).toEqual([]);
    await expect.poll(processCount).toBe(before);
  });
});

for (const theme of ['dark', 'light']) {
  test(`it fits 1366×768 and passes axe-core, ${theme}`, async ({ desktop, launchBar, staged }) => {
    await startPulseAudio(desktop);
    stageWorkingDay(staged);
    await addSoundDevices(desktop);
    const bar = await launchBar({ sysroot: staged.root, config: `[bar]\ntheme = "${theme}"\n` });
    const dashboard = await openDashboard(bar);
    await expect(dashboard.locator('.panel')).toHaveCount(10);
    await expect(dashboard.locator('.process').first()).toContainText('%');
    await expect
      .poll(() => bar.screenArea(dashboard.locator('.dashboard')))
      .toEqual({ x: 12, y: 40, width: 1342, height: 716 });
    expect(await dashboard.locator('main').evaluate((main) => main.scrollHeight - main.clientHeight)).toBe(0);
    await dashboard.getByRole('slider', { name: 'Memory history' }).press('End');
    expect(await accessibilityFaults(dashboard)).toEqual([]);
  });
}
