import { expect, test } from './fixtures';
import { Bar, TWO_MONITORS, type Desktop } from './testbed';
import { closePopover, openDashboard, openPopover } from './testbed/panels';
import { hexColor } from './testbed/pixels';
import { BLUE, GREEN, hasWatcher, keyboardFocus, RED, shown } from './testbed/screen';
import { drawDisc, startQt, startYad } from './tray/clients';

const [YELLOW, CYAN, GREY, PINK, TERMINAL] = ['#ffff00', '#00ffff', '#808080', '#ff00ff', '#ffffff'];
const MONITORS = [
  { name: 'L', x: 0, y: 0, width: 1000, height: 700, primary: true },
  { name: 'R', x: 1000, y: 0, width: 1000, height: 700 },
];
const CONFIG = `[bar/top]
monitor = \${env:MONITOR:}
font-0 = DejaVu Sans Mono:size=12;2
background = #000000
module-margin = 1
modules-left = desktops title
wm-restack = bspwm
[bar/bottom]
inherit = bar/top
bottom = true
[module/title]
type = internal/xwindow
label-background = ${PINK}
[module/desktops]
label-active = [%name%]
label-active-background = ${GREEN}
label-occupied = %index%:%name%*
label-occupied-background = ${BLUE}
label-empty = %name%
label-empty-background = ${GREY}
label-urgent = %name%!!
label-urgent-background = ${RED}
`;

/** Each stretch of colour along a row of a bar, with its width. */
async function stripes(desktop: Desktop, x: number, y: number): Promise<[string, number][]> {
  const found: [string, number][] = [];
  for (const pixel of (await desktop.readPixels({ x, y, width: 1000, height: 1 })).pixels) {
    if (found.at(-1)?.[0] === hexColor(pixel)) found.at(-1)![1]++;
    else found.push([hexColor(pixel), 1]);
  }
  return found.filter(([color]) => color !== '#000000');
}

/** Shows a config with Lintel at the top and with polybar at the bottom. */
async function besidePolybar(desktop: Desktop, module: string) {
  const configPath = desktop.write('config.ini', CONFIG + module);
  for (const { name } of MONITORS)
    desktop.spawn('polybar', ['-c', configPath, 'bottom'], { env: { MONITOR: name } });
  const bar = await Bar.launch(desktop, { configPath, barName: 'top' });
  /** Waits until Lintel has these colours on a monitor, and polybar the same at the same widths. */
  const expectBoth = (x: number, ...colors: string[]) =>
    expect(async () => {
      const ours = await stripes(desktop, x, 1);
      expect(ours.map(([color]) => color)).toEqual(colors);
      // Before 3.7, polybar may leave an X event in its queue until the next one comes.
      await desktop.run('xprop', '-root', '-f', '_NUDGE', '8s', '-set', '_NUDGE', 'polybar');
      expect(ours).toEqual(await stripes(desktop, x, 698));
    }).toPass({ timeout: 30_000 });
  return { bar, expectBoth };
}

const retitle = (desktop: Desktop, window: number, title: string) =>
  desktop.run('xprop', '-id', `${window}`, '-f', '_NET_WM_NAME', '8u', '-set', '_NET_WM_NAME', title);

test('under Openbox, xworkspaces and xwindow are as in polybar', async ({ startDesktop }) => {
  const desktop = await startDesktop({ monitors: MONITORS, windowManager: 'openbox' });
  const { bar, expectBoth } = await besidePolybar(desktop, 'type = internal/xworkspaces');
  const page = await bar.page('R');
  const window = await desktop.openWindow('first');
  await expectBoth(0, GREEN, GREY, PINK);
  await retitle(desktop, window, 'Größe %{F#f00}');
  await expect(page.locator('.title')).toHaveText('Größe %{F#f00}');
  await retitle(desktop, window, 'Größe');
  await expectBoth(1000, GREEN, GREY, PINK);

  await bar.click(page.locator('.workspace').nth(2));
  await expectBoth(0, BLUE, GREY, GREEN, GREY);
  await desktop.run('xdotool', 'set_window', '--urgency', '1', `${window}`);
  await expect(page.locator('.workspace[data-urgent]')).toHaveCount(1);
  // polybar notices that only with the next new window.
  await desktop.openWindow('second');
  await expectBoth(0, RED, GREY, GREEN, GREY, PINK);
  await bar.click(page.locator('.workspace').first(), 4);
  await expectBoth(1000, RED, GREY, BLUE, GREEN);
  expect(await desktop.run('xdotool', 'get_desktop')).toBe('3');
});

test("under bspwm, each monitor's desktops and modes are as in polybar", async ({ startDesktop }) => {
  const desktop = await startDesktop({ monitors: MONITORS, windowManager: 'bspwm' });
  const bspc = (command: string) => desktop.run('bspc', ...command.split(' '));
  // The same names on both.
  for (const { name } of MONITORS) await bspc(`monitor ${name} -d one two three`);
  await bspc('config focus_follows_pointer true');
  await desktop.movePointer(500, 300);
  const window = await desktop.openWindow('first');
  const { bar, expectBoth } = await besidePolybar(
    desktop,
    `type = internal/bspwm\nformat = <label-state> <label-mode>\nlabel-monocle = M\nlabel-monocle-background = ${YELLOW}
label-dimmed-focused-background = ${CYAN}`,
  );
  const [left, right] = [await bar.page('L'), await bar.page('R')];
  await expectBoth(0, GREEN, GREY, PINK);
  await expectBoth(1000, CYAN, GREY, PINK);
  await bspc('desktop -l monocle');
  await retitle(desktop, window, 'a longer title');
  await expectBoth(0, GREEN, GREY, YELLOW, PINK);

  await bar.click(right.locator('.workspace').nth(2));
  await expectBoth(1000, GREY, GREEN);
  await expectBoth(0, CYAN, GREY);
  await bar.click(left.locator('.workspace').first(), 5);
  await expectBoth(0, BLUE, GREEN, GREY);
  await desktop.run('xdotool', 'set_window', '--urgency', '1', `${window}`);
  await expectBoth(0, RED, GREEN, GREY);

  // The window is older than the bars, so it would lie beneath them.
  await bspc(`node ${window} -t fullscreen -f`);
  await expect
    .poll(async () => [await desktop.pixel(900, 1), await desktop.pixel(900, 698)])
    .toEqual([TERMINAL, TERMINAL]);
});

for (const windowManager of ['bspwm', 'openbox'] as const) {
  test(`under ${windowManager}, the whole bar works`, async ({ startDesktop }) => {
    const desktop = await startDesktop({ monitors: TWO_MONITORS, windowManager });
    const window = await desktop.openWindow('a title');
    const bar = await Bar.launch(desktop, {
      config: '[bar]\nworkspace_icons = true\n[[block]]\ntype = "memory"',
    });
    const [left, right] = [await bar.page('L'), await bar.page('R')];
    await expect(left.locator('.workspace[data-state=focused] .program-icon')).toHaveCount(1);
    const holder = (await desktop.geometry(window)).x < 1000 ? left : right;
    await expect(holder.locator('.title')).toHaveText('a title');
    await expect
      .poll(async () => desktop.geometry(await bar.windowId(right)))
      .toEqual({ x: 1920, y: 0, width: 1920, height: 28, visible: true });
    await expect.poll(async () => (await desktop.geometry(window)).y).toBeGreaterThanOrEqual(28);

    const popover = await openPopover(bar, 'memory');
    await expect(popover).toContainText('Available');
    await closePopover(desktop, popover);
    await expect.poll(() => keyboardFocus(desktop)).toBe(window);

    await expect.poll(() => hasWatcher(desktop)).toBe(true);
    startYad(desktop, await drawDisc(desktop, 'disc.png', YELLOW));
    startQt(desktop, BLUE);
    for (const color of [YELLOW, BLUE]) expect((await shown(desktop, color)).y).toBeLessThan(28);

    const dashboard = await openDashboard(bar);
    const { x, y, width } = await desktop.geometry(await bar.windowId(dashboard));
    expect([x > 0, y > 28, x + width < 1920]).toEqual([true, true, true]);
    await desktop.key('Escape');
    await expect.poll(() => dashboard.isClosed()).toBe(true);

    // xterm asks for fullscreen.
    await expect.poll(() => keyboardFocus(desktop)).toBe(window);
    await desktop.key('alt+Return');
    await expect.poll(() => desktop.pixel(holder === left ? 900 : 2900, 5)).toBe(TERMINAL);

    const file = windowManager === 'bspwm' ? 'bspwm/bspwmrc' : 'openbox/autostart';
    const { stdout } = await desktop.lintel('doctor');
    expect(stdout).toContain(`add this line to ${desktop.home}/.config/${file}:\n\n    lintel &`);
    expect(stdout).not.toMatch(/\bi3/);
    desktop.write('.config/polybar/config.ini', '[bar/main]');
    desktop.write(`.config/${file}`, '# polybar\nkillall polybar\n~/.config/polybar/launch.sh &');
    expect((await desktop.lintel('doctor')).stdout).toMatch(
      /in place of line 3 of .*:\n\n +lintel -c \S+ --bar main &\n$/,
    );
  });
}

test('a bar that is there first follows one window manager after the other', async ({ startDesktop }) => {
  const desktop = await startDesktop({ windowManager: 'none' });
  const bar = await Bar.launch(desktop, { config: '[[block]]\ntype = "memory"' });
  const buttons = (await bar.page()).locator('.workspace');
  const openbox = desktop.spawn('openbox');
  await expect(buttons).toHaveCount(4);
  openbox.kill('SIGKILL');
  await expect(buttons).toHaveCount(0);
  desktop.spawn('bspwm');
  await expect(buttons).toHaveText(['Desktop']);
  await desktop.run('bspc', 'monitor', '-d', '1:mail', '<b>');
  await expect(buttons).toHaveText(['1:mail', '<b>']);
  expect(bar.log()).not.toContain('lintel: ');
});
