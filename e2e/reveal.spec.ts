import { setTimeout as sleep } from 'node:timers/promises';
import { setMonitors, TWO_MONITORS, until, type Desktop } from './testbed';
import { barBlock, GREEN, keyboardFocus, middle, openPopup, shown } from './testbed/screen';
import { expect, test } from './fixtures';
import { drawDisc, startYad } from './tray/clients';

/** That nothing happens can be seen only by waiting. This is well past the dwell, and the time that the bar lingers. */
const QUIET_MS = 900;

const config = (more = '') =>
  `[bar]\ntheme = "dark"\nmode = "hide"\nreveal = true\n${more}\n[[block]]\ntype = "time"\nformat = "noon"\n`;

/** The names of the viewable windows that match, sorted. */
async function namesOf(desktop: Desktop, pattern: string): Promise<string[]> {
  const ids = await desktop.run('xdotool', 'search', '--onlyvisible', '--name', pattern).catch(() => '');
  const names = ids.match(/\d+/g)?.map((id) => desktop.run('xdotool', 'getwindowname', id)) ?? [];
  return (await Promise.all(names)).sort();
}

const barsOn = async (desktop) => (await namesOf(desktop, '^Lintel on')).map((name) => name.slice(10));
const expectBars = (desktop, ...outputs) => expect.poll(() => barsOn(desktop)).toEqual(outputs);
const stripCount = (desktop) => async () => (await namesOf(desktop, '^Lintel edge').catch(() => [])).length;

async function expectBarsStill(desktop: Desktop, ...outputs: string[]): Promise<void> {
  await sleep(QUIET_MS);
  expect(await barsOn(desktop)).toEqual(outputs);
}

test("the edge reveals the bar above a newer window, and it stays for the pointer, a popover and a tray icon's menu", async ({
  desktop,
  launchBar,
}) => {
  const bar = await launchBar({ config: config() });
  await expect.poll(stripCount(desktop)).toBe(1);
  const yad = startYad(desktop, await drawDisc(desktop, 'icon.png', GREEN));
  const terminal = await desktop.openWindow();

  await desktop.movePointer(600, 0);
  await expect.poll(() => desktop.pixel(600, 2)).toBe('#14161b');
  expect(await keyboardFocus(desktop)).toBe(terminal);
  const icon = middle(await shown(desktop, GREEN));
  await desktop.movePointer(...icon);
  await expectBarsStill(desktop, 'L');
  await desktop.movePointer(600, 400);
  await expectBars(desktop);

  await desktop.movePointer(600, 0);
  await shown(desktop, GREEN);
  await desktop.click(...icon, 3);
  await until('the menu', () =>
    desktop.run('xdotool', 'search', '--onlyvisible', '--class', 'yad').then((ids) => ids.includes('\n')),
  );
  await desktop.movePointer(icon[0], icon[1] + 22);
  await expectBarsStill(desktop, 'L');
  await desktop.run('xdotool', 'click', '1');
  await expect.poll(() => yad.said).toEqual(['chose']);
  await expectBars(desktop);

  await desktop.movePointer(600, 0);
  await expectBars(desktop, 'L');
  await bar.click((await bar.page()).locator('.block'));
  await openPopup(bar);
  await desktop.movePointer(600, 400);
  await expectBarsStill(desktop, 'L');
  await desktop.movePointer(600, 10);
  await desktop.key('Escape');
  await expectBarsStill(desktop, 'L');
  await desktop.movePointer(600, 400);
  await expectBars(desktop);
});

test("a floating bar stays for its margins, and takes clicks at the screen's edge", async ({
  desktop,
  launchBar,
}) => {
  await desktop.openWindow();
  await desktop.i3('workspace 2');
  const bar = await launchBar({ config: config('style = "islands"\nposition = "bottom"') });
  await expect.poll(stripCount(desktop)).toBe(1);
  await desktop.openWindow();
  await desktop.movePointer(1, 767);
  await expectBars(desktop, 'L');
  const page = await bar.page();
  const [x] = middle(await bar.screenArea(page.locator('[data-workspace="1"]')));
  await desktop.movePointer(1, 760);
  await expectBarsStill(desktop, 'L');
  await desktop.click(x, 767);
  await expect(page.locator('[data-workspace="1"]')).toHaveAttribute('data-state', 'focused');

  const { y } = await desktop.geometry(await bar.windowId(page));
  await desktop.movePointer(900, y);
  await expectBarsStill(desktop, 'L');
  await desktop.movePointer(900, y - 1);
  await expectBars(desktop);

  desktop.write('.config/lintel/config.toml', config('style = "floating"\nmargin = 30\nwidth = "50%"'));
  await desktop.i3('workspace 3');
  await desktop.openWindow();
  await desktop.movePointer(683, 0);
  await expect.poll(() => desktop.pixel(683, 33)).toBe('#14161b');
  const [first] = middle(await bar.screenArea((await bar.page()).locator('[data-workspace="1"]')));
  await desktop.click(first, 15);
  await expect((await bar.page()).locator('[data-workspace="1"]')).toHaveAttribute('data-state', 'focused');
  await desktop.movePointer(100, 40);
  await expectBars(desktop);
});

test.describe('with two monitors', () => {
  test.use({ desktopOptions: { monitors: TWO_MONITORS } });

  test('a fullscreen window keeps its edge and gets no bar', async ({ desktop, launchBar }) => {
    await desktop.i3('focus output R');
    const film = await desktop.openWindow();
    await launchBar({ config: config() });
    await expect.poll(stripCount(desktop)).toBe(2);
    await desktop.i3('fullscreen enable');
    await desktop.movePointer(2500, 0);
    await expectBarsStill(desktop);
    expect(await desktop.run('xdotool', 'getmouselocation')).toContain(`window:${film}`);

    await desktop.movePointer(500, 0);
    await expectBars(desktop, 'L');
    await desktop.movePointer(2500, 500);
    await expectBars(desktop);

    await desktop.i3(`[id=${film}] fullscreen disable`);
    await desktop.movePointer(2500, 0);
    await expectBars(desktop, 'L', 'R');
  });
});

test.describe('with room for stacked monitors', () => {
  const upper = { name: 'L', x: 0, y: 0, width: 1000, height: 500 };
  test.use({ desktopOptions: { monitors: [upper], screen: { width: 1000, height: 1000 } } });

  test('crossing an edge or dragging to it reveals nothing, and a new monitor has an edge too', async ({
    desktop,
    launchBar,
  }) => {
    await desktop.openWindow();
    await launchBar({ config: config() });
    await expect.poll(stripCount(desktop)).toBe(1);
    await desktop.run('xdotool', 'mousemove', '300', '200', 'mousedown', '1', 'mousemove', '300', '0');
    await expectBarsStill(desktop);
    await desktop.run('xdotool', 'mouseup', '1');
    await expectBarsStill(desktop);

    await setMonitors(desktop, [upper, { ...upper, name: 'U', y: 500 }]);
    await expect.poll(stripCount(desktop)).toBe(2);
    await desktop.run('xdotool', ...[400, 501, 700].flatMap((y) => ['mousemove', '300', `${y}`]));
    await expectBarsStill(desktop);
    await desktop.movePointer(300, 502);
    await expectBars(desktop, 'L', 'U');
  });
});

test.describe("with i3's modifier", () => {
  test.use({ desktopOptions: { i3Config: barBlock('position top\nmode hide\nmodifier Mod1') } });

  test('a resting pointer keeps no bar up, a visiting one does, and the option follows the config', async ({
    desktop,
    launchBar,
  }) => {
    await desktop.movePointer(600, 10);
    await launchBar({ barId: 'main', config: '[bar]\nreveal = true' });
    await expect.poll(stripCount(desktop)).toBe(1);
    await desktop.key('alt', 'keydown');
    await expectBars(desktop, 'L');
    await desktop.key('alt', 'keyup');
    await expectBars(desktop);

    await desktop.movePointer(600, 400);
    await desktop.key('alt', 'keydown');
    await expectBars(desktop, 'L');
    await desktop.movePointer(600, 10);
    await expectBarsStill(desktop, 'L');
    await desktop.key('alt', 'keyup');
    await expectBarsStill(desktop, 'L');

    desktop.write('.config/lintel/config.toml', '[bar]\nreveal = false');
    await expectBars(desktop);
    await expect.poll(stripCount(desktop)).toBe(0);
  });
});
