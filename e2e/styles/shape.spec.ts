import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { barBlock, floating, middle, openPopup } from '../testbed/screen';
import { startCompositor } from '../testbed/services';
import { expect, test } from '../fixtures';
import {
  areaOf,
  configOf,
  configure,
  DARK,
  desktopOptions,
  expectPixels,
  launchOverWallpaper,
  restyle,
  SCREEN,
  WALLPAPER,
} from './scene';

test.use({ desktopOptions });

const focusedWorkspace = async (desktop) =>
  (await desktop.i3Query('get_workspaces')).find(({ focused }) => focused).name;
const dockHeights = async (desktop) => (await desktop.docks()).map(({ height }) => height);

for (const [style, edge, scale, composited] of [
  ['floating', 'top', 1, false],
  ['floating', 'bottom', 2, true],
  ['islands', 'bottom', 2, false],
  ['islands', 'top', 1, true],
] as const) {
  test(`${style} at the ${edge}, ${scale}x, ${composited ? 'with' : 'without'} picom: the wallpaper shows, windows keep clear, and the screen's edge hits buttons`, async ({
    startDesktop,
  }) => {
    const screen = { ...SCREEN, width: 1000 * scale, height: 400 * scale };
    const desktop = await startDesktop({
      monitors: [screen],
      dpi: 96 * scale,
      i3Config: `default_border none\n${barBlock(`position ${edge}`)}`,
    });
    if (composited) await startCompositor(desktop);
    const settings = `style = "${style}"\npersistent_workspaces = ["1", "2", "3"]`;
    const buttons = { any: 'run echo $BLOCK_BUTTON >> ~/buttons' };
    const bar = await launchOverWallpaper(
      desktop,
      configOf(settings, { type: 'text', text: 'press', buttons }),
    );
    const fromEdge = (y: number) => (edge === 'top' ? y : screen.height - 1 - y);

    await expect.poll(() => dockHeights(desktop)).toEqual([42 * scale]);
    await expectPixels(
      desktop,
      [300, fromEdge(6 * scale - 1), WALLPAPER],
      [8 * scale - 1, fromEdge(21 * scale), WALLPAPER],
      [8 * scale, fromEdge(6 * scale), WALLPAPER],
      [10 * scale, fromEdge(21 * scale), DARK],
      [screen.width - 10 * scale, fromEdge(21 * scale), DARK],
      [screen.width - 8 * scale, fromEdge(21 * scale), WALLPAPER],
      [screen.width / 2, fromEdge(21 * scale), style === 'islands' ? WALLPAPER : DARK],
      [30 * scale, fromEdge(36 * scale), WALLPAPER],
    );
    // xterm has a border of one pixel, which its size leaves out.
    const tiled = await desktop.geometry(await desktop.openWindow());
    expect([tiled.y, tiled.height + 2]).toEqual([
      edge === 'top' ? 42 * scale : 0,
      screen.height - 42 * scale,
    ]);

    const above = async (selector: string) => [middle(await areaOf(bar, selector))[0], fromEdge(0)] as const;
    await desktop.click(...(await above('[data-workspace="3"]')));
    await expect.poll(() => focusedWorkspace(desktop)).toBe('3');
    await desktop.click(screen.width / 2, fromEdge(0), 4);
    await expect.poll(() => focusedWorkspace(desktop)).toBe('1');
    await desktop.i3('workspace 2');
    await desktop.click(0, fromEdge(0));
    await expect.poll(() => focusedWorkspace(desktop)).toBe('1');

    desktop.write('buttons', '');
    const pressed = () => readFileSync(join(desktop.home, 'buttons'), 'utf8').trim().split('\n');
    for (const button of [1, 2, 3, 4, 5, 6, 7, 8, 9]) {
      await desktop.click(...(await above('[data-name=text]')), button);
      await expect.poll(() => pressed().length === button && pressed().at(-1)).toBe(`${button}`);
    }

    await desktop.click(...(await above('[data-name=time]')));
    const popup = await bar.screenArea(await openPopup(bar));
    expect(popup.x + popup.width).toBe(screen.width - 8 * scale);
    expect(edge === 'top' ? popup.y : screen.height - popup.y - popup.height).toBe(40 * scale);
    await desktop.click(...(await above('[data-name=time]')));
    await expect.poll(() => floating(desktop, 'popup')).toEqual([]);

    await desktop.click(screen.width - 1, fromEdge(0));
    await bar.pageWith('.dashboard');
  });
}

test('options and style.css both shape the bar, and its window and room follow', async ({ desktop }) => {
  const settings =
    'margin = "10 0 2"\nwidth = "60%"\nheight = 30\nborder = "3 0"\nborder_color = "#00ff00"\nbackground = "#0000ff"';
  const bar = await launchOverWallpaper(desktop, configOf(settings));
  await expect.poll(() => dockHeights(desktop)).toEqual([48]);
  await expectPixels(
    desktop,
    [199, 20, WALLPAPER],
    [200, 20, '#0000ff'],
    [799, 12, '#00ff00'],
    [800, 12, WALLPAPER],
    [500, 45, '#00ff00'],
    [500, 46, WALLPAPER],
  );

  configure(desktop, 'height = "5%"\nmargin = "1% 10%+20 0 0"');
  await expect.poll(() => dockHeights(desktop)).toEqual([36]);
  expect(await areaOf(bar, '.bar')).toEqual({ x: 0, y: 6, width: 880, height: 30 });

  configure(desktop, '');
  restyle(desktop, '.bar { margin: 8px; border-radius: 14px; }');
  await expect.poll(() => dockHeights(desktop)).toEqual([44]);
  await expectPixels(
    desktop,
    [500, 7, WALLPAPER],
    [500, 8, DARK],
    [500, 35, DARK],
    [500, 36, WALLPAPER],
    [9, 9, WALLPAPER],
  );

  // With nothing to blend it, a clear bar takes the theme's colour, unless all its parts have grounds of their own.
  restyle(desktop, '.bar { background: transparent; }');
  await expect.poll(() => dockHeights(desktop)).toEqual([28]);
  await expectPixels(desktop, [500, 0, DARK], [999, 27, DARK]);
  restyle(desktop, '.bar { background: transparent; } .workspaces, .bar-right { background: #00ff00; }');
  await expectPixels(desktop, [0, 0, '#00ff00'], [500, 14, WALLPAPER], [999, 27, '#00ff00']);

  restyle(desktop, '');
  await expectPixels(desktop, [0, 0, DARK], [500, 14, DARK]);
});

test('an island is cut anew when it grows, and after i3 restarts', async ({ desktop }) => {
  const bar = await launchOverWallpaper(desktop, configOf('style = "islands"'), { barId: undefined });
  await expectPixels(desktop, [10, 21, DARK], [150, 9, WALLPAPER]);
  await desktop.openWindow('a title that is long enough to reach further');
  await expectPixels(desktop, [150, 9, DARK], [600, 21, WALLPAPER]);

  await desktop.i3('restart').catch(() => {});
  await expect
    .poll(() =>
      desktop.i3('rename workspace to x').then(
        () => true,
        () => false,
      ),
    )
    .toBe(true);
  await (await bar.page()).locator('[data-workspace=x]').waitFor();
  await expectPixels(desktop, [150, 9, DARK], [600, 21, WALLPAPER], [150, 2, WALLPAPER]);
});

test('a bar that reserves no room lies under the windows, and a hiding one over them', async ({
  desktop,
}) => {
  const settings = 'style = "floating"\npersistent_workspaces = ["1", "2"]';
  const bar = await launchOverWallpaper(desktop, configOf(`${settings}\nreserve = false`));
  await expectPixels(desktop, [500, 21, DARK], [500, 2, WALLPAPER]);
  expect(await desktop.docks()).toEqual([]);
  await desktop.click(middle(await areaOf(bar, '[data-workspace="2"]'))[0], 0);
  await expect.poll(() => focusedWorkspace(desktop)).toBe('2');

  desktop.spawn('xterm', ['-bg', '#00ff00', '-e', 'sleep', 'infinity']);
  await expectPixels(desktop, [500, 30, '#00ff00'], [500, 39, '#00ff00']);
  configure(desktop, `${settings}\nmode = "hide"`);
  await desktop.key('Super_L', 'keydown');
  await expectPixels(desktop, [500, 30, DARK], [500, 39, '#00ff00']);
  await desktop.click(0, 0);
  await expect.poll(() => focusedWorkspace(desktop)).toBe('1');
  await desktop.key('Super_L', 'keyup');
  await expectPixels(desktop, [500, 30, WALLPAPER]);
});

test('under another window manager the margins are cut out too', async ({ startDesktop }) => {
  const desktop = await startDesktop({ monitors: [SCREEN], windowManager: 'openbox' });
  await launchOverWallpaper(desktop, configOf('style = "floating"'), { barId: undefined });
  await expectPixels(desktop, [500, 21, DARK], [500, 2, WALLPAPER], [2, 21, WALLPAPER]);
});

test('each island takes the gradient and the border colours', async ({ desktop }) => {
  const settings =
    'style = "islands"\ngradient = ["#ff0000", "#ff0000"]\nborder = 2\nborder_colors = ["#00ff00"]';
  const bar = await launchOverWallpaper(desktop, configOf(settings, { type: 'text', text: 'x' }));
  const island = (await bar.page()).locator('.island[data-kind=blocks]');
  await expect(island).toHaveCSS('background-image', /rgb\(255, 0, 0\)/);
  await expect(island).toHaveCSS('border-top-color', 'rgb(0, 255, 0)');
});
