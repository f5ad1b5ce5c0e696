import { once } from 'node:events';
import { readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { packageRoot } from '../../system/package-root';
import { barBlock, hasWatcher, middle, openPopup, RED, shown } from '../testbed/screen';
import { startCompositor } from '../testbed/services';
import { until } from '../testbed/until';
import { messagesIn } from '../testbed';
import { expect, test } from '../fixtures';
import { drawDisc, startYad } from '../tray/clients';
import {
  areaOf,
  configOf,
  configure,
  DARK,
  desktopOptions,
  expectPixels,
  isNear,
  launchOverWallpaper,
  restyle,
  WALLPAPER,
} from './scene';

test.use({ desktopOptions });

/** The dark theme's background at half opacity, over the wallpaper. */
const HALF_DARK = '#8a0b8d';

test('the bar follows a compositor that starts, ends and starts again', async ({ desktop }) => {
  const bar = await launchOverWallpaper(desktop, configOf('style = "floating"\nopacity = 0.5'));
  await expectPixels(desktop, [500, 21, DARK], [500, 2, WALLPAPER]);
  for (let round = 0; round < 2; round++) {
    const picom = await startCompositor(desktop);
    await expectPixels(desktop, [500, 21, HALF_DARK], [500, 2, WALLPAPER]);
    await expect.poll(() => desktop.docks()).toHaveLength(1);
    picom.kill('SIGKILL');
    await once(picom, 'exit');
    rmSync(join(desktop.home, 'picom.pid'));
    await expectPixels(desktop, [500, 21, DARK], [500, 2, WALLPAPER]);
  }
  expect(messagesIn(bar.log())).toEqual([]);
});

test("clear backgrounds, shadows and a popover's corners are blended", async ({ desktop }) => {
  await startCompositor(desktop);
  const bar = await launchOverWallpaper(desktop, configOf('background = "#00000080"'));
  await expectPixels(desktop, [500, 14, '#7f007f']);

  await bar.click((await bar.page()).locator('.block'));
  const { x, y, height } = await bar.screenArea(await openPopup(bar));
  await expectPixels(desktop, [x, y + height - 1, WALLPAPER], [x + 3, y + height / 2, '#1c1f26']);
  await desktop.key('Escape');

  restyle(desktop, '.bar { background: transparent; }');
  await expectPixels(desktop, [500, 14, WALLPAPER]);
  restyle(desktop, '.bar { margin: 10px; background: oklch(1 0 0); box-shadow: 0 0 0 4px #00ff00; }');
  await expectPixels(desktop, [500, 5, WALLPAPER], [500, 7, '#00ff00'], [500, 20, '#ffffff']);
});

test('powerline segments stay opaque on a translucent bar, and none shows through the next', async ({
  desktop,
}) => {
  await startCompositor(desktop);
  const settings = 'style = "powerline"\nbackground = "#00000000"\nright = ["workspaces"]';
  const bar = await launchOverWallpaper(desktop, configOf(`${settings}\npersistent_workspaces = ["1", "2"]`));
  await expectPixels(desktop, [500, 14, WALLPAPER], [998, 2, '#0b1017']);
  // The focused button has the accent, and the one after it has no ground.
  const aroundPoint = async () => {
    const { x } = await areaOf(bar, '[data-workspace="2"]');
    return Promise.all([desktop.pixel(x - 3, 14), desktop.pixel(x + 3, 14)]);
  };
  await expect.poll(aroundPoint).toEqual(['#7fb0ff', WALLPAPER]);
});

test("with the manual's rules, picom blurs behind the islands, and leaves the gaps clear", async ({
  desktop,
}) => {
  const [, rules] = /```conf\n(.*?)```/s.exec(readFileSync(join(packageRoot(), 'docs/theming.md'), 'utf8'))!;
  await startCompositor(desktop, `shadow = true;\ncorner-radius = 20;\nblur-kern = "7x7box";\n${rules}`);
  await launchOverWallpaper(desktop, configOf('style = "islands"\nbackground = "#00000000"\nborder = 0'));
  const stripes = desktop.write('stripes.png', '');
  await desktop.run('convert', '-size', '1x1', 'xc:black', 'xc:white', '+append', `png24:${stripes}`);
  await desktop.run('hsetroot', '-tile', stripes);

  const stripesAt = async ([x, y]: number[]) => {
    const pair = await Promise.all([desktop.pixel(x, y), desktop.pixel(x + 1, y)]);
    return pair.every((color) => /^#[6-9]/.test(color)) ? 'blurred' : pair.sort().join();
  };
  const places = { island: [930, 9], gap: [500, 21], margin: [930, 2], below: [500, 45] };
  const SHARP = '#000000,#ffffff';
  await expect
    .poll(() => Promise.all(Object.values(places).map(stripesAt)))
    .toEqual(['blurred', SHARP, SHARP, SHARP]);
});

for (const transparency of [true, false]) {
  test(`i3's colour with alpha is ${transparency ? 'translucent with' : 'opaque without'} --transparency`, async ({
    startDesktop,
  }) => {
    const settings = `position top\n colors {\n background #0000ff80\n }`;
    const command = `lintel ${transparency ? '--transparency' : ''}`;
    const desktop = await startDesktop({ ...desktopOptions, i3Config: '' });
    await desktop.run('hsetroot', '-solid', WALLPAPER);
    await startCompositor(desktop);
    desktop.write('.config/lintel/config.toml', 'block = []');
    desktop.writeI3Config(barBlock(settings).replace('i3bar_command true', `i3bar_command ${command}`));
    await desktop.i3('restart').catch(() => {});
    await expectPixels(desktop, [500, 14, transparency ? '#7f00ff' : '#090989']);
  });
}

test('an XEmbed icon takes the ground that it stands on, and is clicked there', async ({ desktop }) => {
  await startCompositor(desktop);
  const bar = await launchOverWallpaper(desktop, configOf(''));
  await until('the watcher', () => hasWatcher(desktop));
  const yad = startYad(desktop, await drawDisc(desktop, 'red.png', RED));
  await shown(desktop, RED);

  const looks = [
    ['style = "powerline"', '', '#1e2430'],
    ['', '.tray { background: #0000ff; border-radius: 8px; }', '#0000ff'],
    ['style = "islands"\nopacity = 0.5', '', HALF_DARK],
    ['left = ["tray"]', '.bar { background: linear-gradient(#00ff00 50%, #0000ff 50%); }', '#00ff00'],
    ['style = "floating"', '', DARK],
  ] as const;
  for (const [index, [settings, css, ground]] of looks.entries()) {
    configure(desktop, settings);
    restyle(desktop, css);
    if (settings.includes('left')) await (await bar.page()).locator('.bar-left .tray').waitFor();
    else await (await bar.page()).locator('.bar-right .tray').waitFor();
    const looksRight = async () => {
      const room = await areaOf(bar, '.tray-embedded .tray-icon');
      const [corner, beside, centre] = await Promise.all(
        [[room.x, room.y], [room.x - 1, room.y], middle(room)].map(([x, y]) =>
          desktop.pixel(Math.floor(x!), Math.floor(y!)),
        ),
      );
      return { isGround: isNear(corner!, ground), isSeamless: corner === beside, centre };
    };
    await expect.poll(looksRight, settings + css).toEqual({ isGround: true, isSeamless: true, centre: RED });
    await desktop.click(...middle(await shown(desktop, RED)));
    await expect.poll(() => yad.said).toHaveLength(index + 1);
    // GTK takes a second click that follows at once for a double one.
    await desktop.click(500, 300);
  }

  configure(desktop, 'style = "islands"\nopacity = 0.5');
  await (await bar.page()).locator('.tray-picture').waitFor();
  yad.tell(`icon:${await drawDisc(desktop, 'green.png', '#00ff00')}`);
  await shown(desktop, '#00ff00');
});
