import { startPulseAudio, TWO_MONITORS, until, type Bar, type Desktop, type I3Node } from './testbed';
import { openDashboard } from './testbed/panels';
import { keyboardFocus } from './testbed/screen';
import { addSoundDevices, stageWorkingDay } from './testbed/working-day';
import { expect, test } from './panels/fixtures';

const TITLE = 'Lintel dashboard';

function windowsIn(node: I3Node, workspace = ''): (I3Node & { workspace: string })[] {
  if (node.window) return [{ ...node, workspace }];
  const name = node.type === 'workspace' ? node.name! : workspace;
  return [...node.nodes, ...node.floating_nodes].flatMap((child) => windowsIn(child, name));
}

const windowNamed = (desktop: Desktop, title: string) => async () =>
  windowsIn(await desktop.i3Query('get_tree')).find(({ name }) => name === title);

async function openByCommand(bar: Bar, desktop: Desktop) {
  await desktop.lintel('dashboard');
  const page = await bar.pageWith('.dashboard .panel');
  const id = await bar.windowId(page);
  await until('the dashboard to take the keyboard', async () => (await keyboardFocus(desktop)) === id);
  return page;
}

test.describe('on two monitors', () => {
  const monitors = [TWO_MONITORS[0]!, { name: 'R', x: 1920, y: 0, width: 1366, height: 768 }];
  test.use({ desktopOptions: { monitors, i3Config: 'mouse_warping none' } });

  test('from another workspace, monitor or the scratchpad it comes to the user as it was', async ({
    desktop,
    launchBar,
  }) => {
    const bar = await launchBar();
    const dashboard = windowNamed(desktop, TITLE);
    await desktop.i3('focus output L; workspace first');
    const page = await openDashboard(bar);
    await desktop.key('2');
    const range = page.getByRole('button', { name: '1 h', pressed: true });
    await expect(range).toBeVisible();

    await desktop.i3('workspace second');
    await bar.click((await bar.page()).getByRole('button', { name: 'Dashboard' }));
    await expect.poll(dashboard).toMatchObject({ workspace: 'second', focused: true });

    await desktop.i3('move scratchpad');
    await desktop.lintel('dashboard');
    await expect.poll(dashboard).toMatchObject({ workspace: 'second', focused: true });

    // The pointer stays behind.
    await desktop.movePointer(0, 500);
    await desktop.i3('focus output R; workspace third');
    await desktop.lintel('dashboard');
    await expect.poll(dashboard).toMatchObject({
      workspace: 'third',
      focused: true,
      rect: { x: 1932, y: 40, width: 1342, height: 716 },
    });
    await expect(range).toBeVisible();
    await desktop.key('3');
    await expect(page.getByRole('button', { name: '24 h', pressed: true })).toBeVisible();

    await desktop.lintel('dashboard');
    await expect.poll(dashboard).toBeUndefined();

    // Each press counts, also while the window is loading. The first of the two windows closes again.
    const windows: unknown[] = [];
    bar.context.on('page', (opened) => windows.push(opened));
    await Promise.all([1, 2, 3].map(() => desktop.lintel('dashboard')));
    await expect.poll(() => windows.length).toBe(2);
    await expect.poll(dashboard).toMatchObject({ focused: true });
  });
});

test('behind another tab it comes to the front, and there it closes', async ({ desktop, launchBar }) => {
  const bar = await launchBar();
  await bar.page();
  await openByCommand(bar, desktop);
  const dashboard = windowNamed(desktop, TITLE);
  await desktop.i3('floating disable; layout tabbed');
  await desktop.openWindow('in front');
  await expect.poll(dashboard).toMatchObject({ focused: false });
  await desktop.lintel('dashboard');
  await expect.poll(dashboard).toMatchObject({ focused: true, floating: 'user_off' });
  await desktop.lintel('dashboard');
  await expect.poll(dashboard).toBeUndefined();
});

test('a fullscreen window stays so beneath it, or is so again afterwards', async ({ desktop, launchBar }) => {
  const bar = await launchBar();
  await bar.page();
  const id = await desktop.openWindow('film');
  const film = windowNamed(desktop, 'film');
  await desktop.i3('fullscreen enable');
  for (const [policy, meanwhile] of Object.entries({ smart: 1, ignore: 0, leave_fullscreen: 0 })) {
    desktop.writeI3Config(`popup_during_fullscreen ${policy}`);
    await desktop.i3('reload');
    const page = await openByCommand(bar, desktop);
    await desktop.key('2');
    await expect(page.getByRole('button', { name: '1 h', pressed: true })).toBeVisible();
    expect(await desktop.geometry(await bar.windowId(page))).toMatchObject({ visible: true });
    expect(await film(), policy).toMatchObject({ fullscreen_mode: meanwhile });
    await desktop.key('Escape');
    await expect.poll(windowNamed(desktop, TITLE)).toBeUndefined();
    await expect.poll(film, policy).toMatchObject({ fullscreen_mode: 1, focused: true });
    await expect.poll(() => keyboardFocus(desktop)).toBe(id);
  }
});

// Playwright's debugger makes a hidden window paint, so this one runs without it.
test('running alone, it comes up from under a fullscreen window and takes clicks', async ({ desktop }) => {
  const id = await desktop.openWindow('film');
  const [film, dashboard] = [windowNamed(desktop, 'film'), windowNamed(desktop, TITLE)];
  desktop.spawn('lintel', ['dashboard']);
  await expect.poll(dashboard).toMatchObject({ focused: true });
  await desktop.i3(`[id=${id}] fullscreen enable`);
  await desktop.lintel('dashboard');
  await expect.poll(dashboard).toMatchObject({ focused: true, rect: { x: 12, y: 12 } });
  // The gap between two panels and the inside of one differ only once the page is painted.
  await expect
    .poll(async () => (await desktop.pixel(19, 100)) === (await desktop.pixel(33, 100)))
    .toBe(false);
  await desktop.click(33, 100);
  await desktop.click(1328, 34);
  await expect.poll(dashboard).toBeUndefined();
  expect(await film()).toMatchObject({ fullscreen_mode: 1, focused: true });
});

test.describe('on a large monitor', () => {
  test.use({ desktopOptions: { monitors: [{ name: 'L', x: 0, y: 0, width: 2560, height: 1440 }] } });

  test('it follows Xft.dpi, open or closed', async ({ desktop, launchBar }) => {
    const bar = await launchBar();
    const barPage = await bar.page();
    const setDpi = async (dpi: number) => {
      await desktop.run('xrdb', '-nocpp', desktop.write('.Xresources', `Xft.dpi: ${dpi}\n`));
      await expect.poll(() => barPage.evaluate('devicePixelRatio')).toBe(dpi / 96);
    };
    const dashboard = windowNamed(desktop, TITLE);
    await setDpi(144);
    let page = await openByCommand(bar, desktop);
    expect(await page.evaluate('devicePixelRatio')).toBe(1.5);
    await setDpi(192);
    await expect.poll(() => page.evaluate('devicePixelRatio')).toBe(2);
    await desktop.lintel('dashboard');
    await expect.poll(dashboard).toBeUndefined();

    await setDpi(96);
    page = await openByCommand(bar, desktop);
    expect(await page.evaluate('devicePixelRatio')).toBe(1);
    await setDpi(192);
    await expect.poll(dashboard).toMatchObject({ rect: { x: 24, width: 2512 } });
  });
});

for (const [width, height] of [
  [1366, 768],
  [1920, 1080],
  [1080, 1920],
  [3840, 2160],
] as const) {
  test.describe(`on ${width}×${height}`, () => {
    test.use({ desktopOptions: { monitors: [{ name: 'L', x: 0, y: 0, width, height }] } });

    test('it uses the room, and does not scroll', async ({ desktop, launchBar, staged }) => {
      await startPulseAudio(desktop);
      stageWorkingDay(staged);
      staged.setGpu(12);
      await addSoundDevices(desktop);
      const bar = await launchBar({ sysroot: staged.root });
      const page = await openDashboard(bar);
      await expect(page.locator('.panel')).toHaveCount(11);
      const area = await bar.screenArea(page.locator('.dashboard'));
      expect(Math.min(area.width / width, area.height / height)).toBeGreaterThan(0.85);
      expect(Math.max((area.x + area.width) / width, (area.y + area.height) / height)).toBeLessThan(1);
      const hidden = await page
        .locator('main')
        .evaluate((main) => [main.scrollWidth - main.clientWidth, main.scrollHeight - main.clientHeight]);
      expect(hidden).toEqual([0, 0]);
    });
  });
}
