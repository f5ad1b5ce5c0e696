import { execFileSync } from 'node:child_process';
import type { Locator } from '@playwright/test';
import { startPulseAudio } from '../../testbed';
import type { Bar } from '../../testbed';
import { expect, test as base } from '../../panels/fixtures';
import { closePopover, openDashboard, openPopover, pointAt } from '../../testbed/panels';
import { addSoundDevices, stageWorkingDay } from '../../testbed/working-day';
import { startIndicator } from '../../tray/clients';
import { openPopup } from '../../testbed/screen';
import { Chromium } from './chromium';

/** Text may be set a little differently by another Chromium. */
const SLACK_PX = 2;

const test = base.extend<{ lintel: Bar; current: Chromium }>({
  lintel: async ({ desktop, launchBar, staged }, use) => {
    stageWorkingDay(staged);
    staged.start('make', { cores: 3 });
    staged.rxBytesPerSecond = 2e6;
    await startPulseAudio(desktop);
    await addSoundDevices(desktop);
    await use(await launchBar({ sysroot: staged.root, config: '[bar]\ntheme = "dark"\ninterval = 1\n' }));
  },
  current: async ({ startDesktop, lintel }, use) => {
    const current = await Chromium.launch(await startDesktop({ windowManager: 'none' }), lintel);
    await use(current);
    const faults = [...current.faults];
    await current.close();
    expect(faults).toEqual([]);
  },
});

const boxesOf = (elements: Locator) =>
  elements.evaluateAll((all) =>
    all.map((element) => {
      const { width, height } = element.getBoundingClientRect();
      return { name: element.className, width, height };
    }),
  );

/** The elements that match `selector` have the sizes in Chromium that they have in Electron. */
async function expectSameSizes(inChromium: Locator, inElectron: Locator, selector: string) {
  await expect(async () => {
    const [ours, theirs] = await Promise.all(
      [inChromium, inElectron].map((part) => boxesOf(part.page().locator(selector))),
    );
    expect(theirs!.length).toBeGreaterThan(0);
    const near = (pixels) => expect.closeTo(pixels, -Math.log10(2 * SLACK_PX + 0.01));
    expect(ours).toEqual(
      theirs!.map(({ name, width, height }) => ({ name, width: near(width), height: near(height) })),
    );
  }).toPass({ timeout: 30_000 });
}

/** Whether a pixel has one of the dark theme's colours, also at the blurred edge of a thin line. */
type Color = (red: number, green: number, blue: number) => boolean;
const BACKGROUND: Color = (red, green, blue) => red === 0x14 && green === 0x16 && blue === 0x1b;
const TEXT: Color = (red, _, blue) => red > 190 && blue - red < 25;
const ACCENT: Color = (red, green, blue) => blue - red > 40 && green > red;

/** Chromium has painted at least so many pixels of the element in `color`. The picture is kept as `name`. */
async function expectPainted(element: Locator, color: Color, name: string, least = 20) {
  const path = test.info().outputPath(`${name}.png`);
  const count = async () => {
    // With `initial`, Playwright adds no style of its own, which the CSP would refuse.
    await element.screenshot({ path, caret: 'initial' });
    const rgb = execFileSync('convert', [path, '-depth', '8', 'rgb:-'], { maxBuffer: Infinity });
    let pixels = 0;
    for (let at = 0; at < rgb.length; at += 3) if (color(rgb[at]!, rgb[at + 1]!, rgb[at + 2]!)) pixels++;
    return pixels;
  };
  await expect.poll(count, `pixels in ${name}`).toBeGreaterThanOrEqual(least);
}

/** Without the pointer, which would open a spare window. Playwright has Chromium drop input while a window opens. */
const press = (element: Locator) => element.dispatchEvent('click');

async function loadBar(current: Chromium) {
  await current.load('bar');
  return current.find('.bar');
}

test('the bar and a tooltip are drawn as in Electron', async ({ desktop, lintel, current }) => {
  await desktop.openWindow('Notes');
  const [bar, original] = [await loadBar(current), (await lintel.page()).locator('.bar')];
  await expect(bar.locator('.title')).toHaveText('Notes');
  await expect(bar.locator('.block[data-name=volume]')).toHaveText('45%');
  await desktop.run('pactl', 'set-sink-volume', 'speakers', '60%');
  await expect(bar.locator('.block[data-name=volume]')).toHaveText('60%');
  await expectSameSizes(bar, original, '.bar, .workspace, .block, .sparkline, .dashboard-button');
  await expectPainted(bar, BACKGROUND, 'bar', 25_000);
  await expectPainted(bar.locator('.block[data-name=time]'), TEXT, 'clock');
  await expectPainted(bar.locator('.workspace'), ACCENT, 'workspace');
  const fonts = await bar
    .page()
    .evaluate(`[...document.fonts].filter((font) => font.status === 'loaded').map((font) => font.family)`);
  expect(String(fonts)).toContain('Inter Variable');

  await bar.locator('.dashboard-button').hover();
  await pointAt(lintel, desktop, original.locator('.dashboard-button'));
  const tooltip = await current.find('.tooltip');
  await expect(tooltip).toHaveText('Dashboard');
  await expectSameSizes(tooltip, (await lintel.pageWith('.tooltip')).locator('.tooltip'), '.tooltip');
  await expectPainted(tooltip, TEXT, 'tooltip');
});

test('every popover is drawn as in Electron', async ({ desktop, lintel, current }) => {
  const bar = await loadBar(current);
  for (const [name, text, hasGraph] of [
    ['network', 'enp3s0', true],
    ['cpu_usage', 'make', true],
    ['memory', 'firefox', true],
    ['disk', 'ext4', false],
    ['brightness', '70%', false],
    ['volume', 'Headphones', false],
    ['battery', 'Wireless Mouse', true],
    ['time', 'Today', false],
  ] as const) {
    await test.step(name, async () => {
      const original = await openPopover(lintel, name);
      await press(bar.locator(`.block[data-name=${name}]`));
      const popover = await current.find('.popup');
      await expect(popover).toContainText(text);
      await expectSameSizes(popover, original, '.popup, .panel, .graph, canvas, input');
      if (hasGraph) await expectPainted(popover.locator('canvas').first(), ACCENT, `${name}-graph`, 1);
      await expectPainted(popover, TEXT, name);
      await press(bar.locator(`.block[data-name=${name}]`));
      await expect(bar.locator('[aria-expanded=true]')).toHaveCount(0);
      await closePopover(desktop, original);
      // Electron closes the windows that the page has let go of.
      await popover.page().close();
    });
  }
});

test('a tray icon and its menu are drawn as in Electron, and the menu works', async ({
  desktop,
  lintel,
  current,
}) => {
  const bar = await loadBar(current);
  const app = startIndicator(desktop, 'media-playback-stop-symbolic');
  await expectPainted(bar.locator('.tray-item'), TEXT, 'tray-icon');
  await bar.locator('.tray-item').dispatchEvent('auxclick', { button: 2 });
  // Both pages follow the same state, so both open the menu.
  const [menu, original] = [await current.find('.popup'), await openPopup(lintel)];
  await menu.getByText('Speed').click();
  await lintel.click(original.getByText('Speed'));
  await expect(menu.locator('.menu-entry')).toHaveCount(7);
  await expectSameSizes(menu, original, '.popup, .menu-entry');
  await expectPainted(menu, ACCENT, 'menu');
  await menu.getByText('Fast').click();
  await expect.poll(() => app.said).toEqual(['fast True']);
});

test('the dashboard is drawn as in Electron', async ({ lintel, current }) => {
  const original = (await openDashboard(lintel)).locator('.dashboard');
  const { width, height } = (await original.boundingBox())!;
  const dashboard = (await current.load('dashboard', { width, height })).locator('.dashboard');
  await expect(dashboard.locator('.panel')).toHaveCount(10);
  await expect(dashboard.locator('.process').first()).toContainText('make');
  await expectSameSizes(dashboard, original, '.dashboard, .panel, .graph, canvas');
  for (const name of ['CPU', 'Memory']) {
    const graph = dashboard.getByRole('slider', { name: `${name} history` }).locator('canvas');
    await expectPainted(graph, ACCENT, name, 1);
  }
  await expectPainted(dashboard, TEXT, 'dashboard', 1000);
});

test("the CSP holds in a bar's window, and a violation would fail these tests", async ({ current }) => {
  const bar = await loadBar(current);
  await bar.evaluate((element) => element.setAttribute('style', 'display: none'));
  await expect.poll(() => current.faults).toEqual([expect.stringContaining('Content Security Policy')]);
  await expect(bar).toBeVisible();
  current.faults.length = 0;
});

test('icon glyphs find their font, and blocks without room go into a popup, as in Electron', async ({
  desktop,
  lintel,
  current,
}) => {
  const [bar, original] = [await loadBar(current), (await lintel.page()).locator('.bar')];
  const block = (text, name) => `[[block]]\ntype = "load"\nname = "${name}"\nformat = "${text}"\n`;
  const show = (blocks) =>
    desktop.write('.config/lintel/config.toml', `[bar]\ntheme = "dark"\n${blocks.join('')}`);
  // Font Awesome's battery, which is far wider than the box of a missing glyph.
  show([block('\uf240'.repeat(5), 'icons')]);
  await expectPainted(bar.locator('.block[data-name=icons]'), TEXT, 'icons', 250);
  await expectSameSizes(bar, original, '.block');

  show(Array.from({ length: 30 }, (_, index) => block(`reading ${index}`, `load${index}`)));
  await press(bar.locator('.overflow-button'));
  await lintel.click(original.locator('.overflow-button'));
  const list = await current.find('.popup');
  await expectSameSizes(list, await openPopup(lintel), '.popup, .block');
  await expectPainted(list, TEXT, 'overflow');
});
