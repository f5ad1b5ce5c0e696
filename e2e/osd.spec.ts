import { startPulseAudio, TWO_MONITORS, until, type Bar, type Desktop } from './testbed';
import { GREEN, keyboardFocus, middle, openPopup, shown } from './testbed/screen';
import { startCompositor } from './testbed/services';
import { expect, test } from './fixtures';
import { expectPixels, restyle, WALLPAPER } from './styles/scene';

const SURFACE = '#1c1f26';
const BACKLIGHT = 'root/sys/class/backlight/panel';

const config = (settings: string, block = 'type = "text"\ntext = "first"') =>
  `[bar]\ntheme = "dark"\n${settings}\n[[block]]\n${block}\n`;
const configure = (desktop: Desktop, text: string) => desktop.write('.config/lintel/config.toml', text);
const setVolume = (desktop: Desktop, percent: number, sink = 'speakers') =>
  desktop.run('pactl', 'set-sink-volume', sink, `${percent}%`);
const addHeadphones = (desktop: Desktop) =>
  desktop.run(
    'pactl',
    'load-module',
    'module-null-sink',
    'sink_name=headphones',
    'sink_properties=device.description=Headphones',
  );

function stageBacklight(desktop: Desktop): string {
  desktop.write(`${BACKLIGHT}/max_brightness`, '200');
  desktop.write(`${BACKLIGHT}/brightness`, '100');
  return `${desktop.home}/root`;
}

/** As the X server has them. One that is not drawn yet lies at a negative place. */
async function displays(desktop: Desktop) {
  const tree = await desktop.run('xwininfo', '-root', '-children');
  return [...tree.matchAll(/"Lintel display".* (\d+)x(\d+)\+(-?\d+)\+(-?\d+) /g)].map(
    ([, width, height, x, y]) => ({ x: +x!, y: +y!, width: +width!, height: +height! }),
  );
}

const onScreen = (desktop: Desktop) =>
  until('the display', async () => (await displays(desktop)).find(({ x }) => x >= 0));

const isLoaded = (bar: Bar) =>
  bar.inMain(() =>
    Object.keys(process.getBuiltinModule('node:module')['_cache']).some((path) => path.endsWith('/osd.cjs')),
  );

/** Nothing tells that the first reading is in, so it presses "louder" until the display answers. */
async function bringUp(desktop: Desktop) {
  await until('an answer', async () => {
    await desktop.run('pactl', 'set-sink-volume', 'speakers', '+1%');
    return (await displays(desktop)).length > 0;
  });
  await setVolume(desktop, 40);
  return onScreen(desktop);
}

/** All that the page is told to show, from what it shows now. */
async function recordLevels(bar: Bar) {
  const page = bar.windows().find((window) => window.url().endsWith('bar.html'))!;
  const levels = await page.evaluateHandle(() => {
    const seen: string[] = [];
    const note = ({ shown: now }: any) => now && seen.push(`${now.level.label} ${now.level.percent}`);
    note((globalThis as any).lintel.listen('osd', note));
    return seen;
  });
  return () => levels.jsonValue();
}

test.describe('with two monitors', () => {
  test.use({ desktopOptions: { monitors: TWO_MONITORS } });

  test('it shows above a fullscreen window on the focused output while the bar is hidden, and takes no key or click', async ({
    desktop,
    launchBar,
  }) => {
    await startPulseAudio(desktop);
    const sysroot = stageBacklight(desktop);
    const bar = await launchBar({ sysroot, config: config('mode = "hide"\nosd = true\nosd_duration = 60') });
    await desktop.i3('focus output R');
    // The terminal reports each click to its program.
    const film = await desktop.openWindow(
      'film',
      `stty raw; printf '\\033[?9h'; head -c 6 > clicked; sleep infinity`,
    );
    await desktop.i3('fullscreen enable');

    const area = await bringUp(desktop);
    expect(middle(area)[0]).toBe(2880);
    expect(area.y).toBeGreaterThan(800);
    await expectPixels(desktop, [2880, area.y + 4, SURFACE]);
    const osd = (await bar.pageWith('.osd')).locator('.osd');
    await expect(osd).toHaveText('Speakers40%');
    const meter = await bar.screenArea(osd.locator('.osd-meter'));
    const along = (share) => [meter.x + share * meter.width, middle(meter)[1]] as const;
    await expectPixels(desktop, [...along(0.38), '#7fb0ff'], [...along(0.42), '#323743']);
    expect(await keyboardFocus(desktop)).toBe(film);
    await desktop.click(...middle(area));
    await expect.poll(() => desktop.run('cat', `${desktop.home}/clicked`)).toContain('[M');
    expect(await keyboardFocus(desktop)).toBe(film);

    await desktop.run('pactl', 'set-sink-mute', 'speakers', '1');
    await expect(osd).toHaveText('SpeakersMuted');
    await desktop.i3('focus output L');
    desktop.write(`${BACKLIGHT}/brightness`, '150');
    await expect(osd).toHaveText('Brightness75%');
    await expect.poll(() => displays(desktop)).toEqual([{ ...area, x: area.x - 1920 }]);

    configure(desktop, config('mode = "hide"\nosd = true\nosd_duration = 0.2'));
    await expect.poll(() => displays(desktop)).toEqual([]);
  });
});

test('it is off by default, and shows nothing for a start, a reload or another output', async ({
  desktop,
  launchBar,
}) => {
  await startPulseAudio(desktop);
  await addHeadphones(desktop);
  await setVolume(desktop, 20, 'headphones');
  const bar = await launchBar({ sysroot: stageBacklight(desktop), config: config('', 'type = "volume"') });
  const block = (await bar.page()).locator('.block');
  const levels = await recordLevels(bar);
  await setVolume(desktop, 41);
  await expect(block).toContainText('41%');
  expect(await isLoaded(bar)).toBe(false);

  const on = (format, more = '') =>
    config('osd = true\nosd_duration = 60', `type = "volume"\nformat = "${format} %volume"\n${more}`);
  configure(desktop, on('on'));
  await expect(block).toContainText('on 41%');
  await expect.poll(() => isLoaded(bar)).toBe(true);
  await desktop.run('pactl', 'set-default-sink', 'headphones');
  await expect(block).toContainText('on 20%');
  configure(desktop, on('named', 'device = "pulse:speakers"'));
  await expect(block).toContainText('named 41%');
  await desktop.i3('reload');
  await setVolume(desktop, 25, 'headphones');

  // The block's own sink counts, whatever becomes of the default one. Its popover stays open.
  await bar.click(block);
  const popover = await openPopup(bar);
  await desktop.run('pactl', 'set-default-sink', 'speakers');
  await setVolume(desktop, 42);
  await onScreen(desktop);
  expect(await levels()).toEqual(['Speakers 42']);
  expect(await keyboardFocus(desktop)).toBe(await bar.windowId(popover.page()));

  configure(desktop, config(''));
  await expect.poll(() => displays(desktop)).toEqual([]);
});

test.describe('at twice the scale', () => {
  test.use({ desktopOptions: { dpi: 192 } });

  test('its corners show the wallpaper, with picom and without, and it follows style.css', async ({
    desktop,
    launchBar,
  }) => {
    await startPulseAudio(desktop);
    await desktop.run('hsetroot', '-solid', WALLPAPER);
    const bar = await launchBar({ config: config('osd = true\nosd_duration = 60\nosd_position = "center"') });
    const { x, y, width, height } = await bringUp(desktop);
    expect([width, x + width / 2, y + height / 2]).toEqual([592, 683, 384]);
    await expectPixels(desktop, [x + 2, y + 2, WALLPAPER], [683, y + 6, SURFACE]);

    restyle(desktop, `.osd { width: 400px; background: #00000080; --meter-color: ${GREEN} }`);
    await shown(desktop, GREEN);
    await expectPixels(desktop, [683 - 390, 384, '#000000']);

    await startCompositor(desktop);
    await expect.poll(() => displays(desktop)).toEqual([]);
    await setVolume(desktop, 50);
    await expectPixels(desktop, [683 - 398, y + 2, WALLPAPER], [683 - 390, 384, '#7f007f']);

    // A window that loads the font for itself leaves memory behind. Only a lent face can be taken out.
    const areLent = `[...document.fonts].filter((face) => face.status === 'loaded').map((face) => document.fonts.delete(face))`;
    expect(await (await bar.pageWith('.osd')).evaluate(areLent)).toEqual([true]);
  });
});
