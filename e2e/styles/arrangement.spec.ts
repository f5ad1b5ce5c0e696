import { THEMES } from '../../config/bar-options';
import { STYLES } from '../../config/bar-options';
import { over, rgbaOf } from '../../renderer/look/colors';
import { middle } from '../testbed/screen';
import { expect, test } from '../fixtures';
import { areaOf, configOf, configure, desktopOptions, launchOverWallpaper, SCREEN } from './scene';

test.use({ desktopOptions });

const text = (name: string, more = {}) => ({ type: 'text', text: name, name, ...more });

test('workspaces, title, tray and blocks go where the lists say, and a group is one pill', async ({
  desktop,
}) => {
  await desktop.openWindow('the title');
  const blocks = [text('one', { group: 'pair' }), text('two', { group: 'pair' }), text('start')];
  const settings =
    'style = "islands"\nleft = ["start", "dashboard"]\ncenter = ["workspaces"]\nright = ["title"]';
  const bar = await launchOverWallpaper(desktop, configOf(settings, ...blocks));
  const page = await bar.page();
  await expect(page.locator('.bar-left .island:visible')).toHaveText(['start', '']);
  await expect(page.locator('.bar-right .island:visible')).toHaveText(['the title', 'onetwo', 'noon']);
  expect(
    Math.abs(middle(await areaOf(bar, '.bar-center .island'))[0] - SCREEN.width / 2),
  ).toBeLessThanOrEqual(1);

  // A title in the centre is in the middle, and gives way before anything else.
  configure(desktop, 'center = ["title"]', ...blocks);
  await page.locator('.bar-center .title').waitFor();
  await expect
    .poll(async () => Math.round(middle(await areaOf(bar, '.title'))[0] / 4))
    .toBe(SCREEN.width / 8);
  await desktop.openWindow('long '.repeat(100));
  await expect(page.locator('.title')).toContainText('long long');
  const [title, group] = [await areaOf(bar, '.title'), await areaOf(bar, '.group')];
  expect(title.x + title.width).toBeLessThanOrEqual(group.x);
  await expect(page.locator('.bar')).not.toHaveAttribute('data-fit');
});

test('short of room, every style keeps the clock and the workspaces within the bar', async ({ desktop }) => {
  const blocks = Array.from({ length: 12 }, (_, index) =>
    text(`block number ${index}`, { group: `${index >> 1}` }),
  );
  const bar = await launchOverWallpaper(desktop, configOf('', ...blocks));
  const page = await bar.page();
  for (const style of STYLES) {
    configure(desktop, `style = "${style}"\nwidth = 500`, ...blocks);
    await expect(page.locator(`.bar[data-style=${style}][data-overflowing]`)).toBeVisible();
    for (const selector of [
      '.workspace-label > span',
      '[data-name=time] .block-text',
      '.dashboard-button svg',
      '.overflow-button',
    ]) {
      const isInside = async () => {
        const { x, width } = await areaOf(bar, selector);
        return x >= 250 && x + width <= 750;
      };
      await expect.poll(isInside, `${selector} in ${style}`).toBe(true);
    }
  }
});

test('text meets WCAG AA in every style and theme', async ({ desktop }) => {
  await desktop.openWindow('the title');
  await desktop.i3('workspace 2');
  await desktop.openWindow('the title');
  const states = (group?: string) =>
    ['normal', 'good', 'degraded', 'bad', 'good'].map((state) =>
      text(state, { group, ...(state !== 'normal' && { [`${state}_when`]: 'state == normal' }) }),
    );
  const blocks = [...states(), ...states('a'), ...states('b')];
  const page = await (await launchOverWallpaper(desktop, configOf('', ...blocks))).page();
  const luminance = (color) =>
    [0.2126, 0.7152, 0.0722].reduce((sum, weight, at) => {
      const value = color[at] / 255;
      return sum + weight * (value <= 0.04045 ? value / 12.92 : ((value + 0.055) / 1.055) ** 2.4);
    }, 0);

  const faint: string[] = [];
  for (const style of STYLES) {
    configure(desktop, `style = "${style}"`, ...blocks);
    await expect(page.locator(`.bar[data-style=${style}] .block[data-state=bad]`)).toHaveCount(3);
    for (const theme of THEMES.filter((name) => name !== 'system')) {
      const texts = await page.evaluate((name) => {
        document.documentElement.dataset['theme'] = name;
        return [...document.querySelectorAll('.block-text, .workspace-label, .title')].map((element) => {
          const grounds: string[] = [];
          for (let each: Element | null = element; each; each = each.parentElement)
            grounds.push(
              getComputedStyle(each, '::before').backgroundColor,
              getComputedStyle(each).backgroundColor,
            );
          return { label: element.textContent, color: getComputedStyle(element).color, grounds };
        });
      }, theme);
      expect(texts).toHaveLength(19);
      for (const { label, color, grounds } of texts) {
        const [a, b] = [rgbaOf(color), grounds.map(rgbaOf).reduce(over)].map(
          (each) => luminance(each) + 0.05,
        );
        const contrast = Math.max(a! / b!, b! / a!);
        if (contrast < 4.5) faint.push(`${style} ${theme} ${label} ${contrast.toFixed(2)}`);
      }
    }
  }
  expect(faint).toEqual([]);
});
