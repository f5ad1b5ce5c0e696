import { once } from 'node:events';
import { readFileSync, renameSync } from 'node:fs';
import { createServer, type AddressInfo } from 'node:net';
import { join } from 'node:path';
import { BLUE, GREEN, openPopup, RED, shown } from './testbed/screen';
import { expect, test } from './fixtures';
import { installFont } from './fonts/make-font';
import { fontsOf } from './fonts/scene';

const SHEET = '.config/lintel/style.css';
const [OWN_ICON, INSTALLED_ICON] = ['\uedc0', '\uedc1'];
const clock = (format = 'noon') => `[bar]\ntheme = "dark"\n[[block]]\ntype = "time"\nformat = "${format}"\n`;
const square = (color) =>
  `<svg xmlns="http://www.w3.org/2000/svg" width="8" height="8"><path d="M0 0h8v8H0z" fill="${color}"/></svg>`;

test("the manual's sheet for pywal follows its colours in the bar, a popover and the dashboard", async ({
  desktop,
  launchBar,
}) => {
  const manual = readFileSync(join(import.meta.dirname, '../docs/theming.md'), 'utf8');
  desktop.write(SHEET, /## pywal.*?```css(.*?)```/s.exec(manual)![1]!);
  const runWal = (background, foreground) =>
    desktop.write(
      '.cache/wal/colors.css',
      `:root { --wallpaper: url("None"); --background: ${background}; --foreground: ${foreground}; --color4: ${GREEN}; }`,
    );
  const bar = await launchBar({ config: clock() });
  const page = await bar.page();
  await expect.poll(() => desktop.pixel(500, 1)).toBe('#14161b');
  expect(bar.log()).toMatch(/style\.css:2: cannot import "~\/.cache\/wal\/colors.css": there is no/);

  runWal('#102030', '#f0e0d0');
  await expect.poll(() => desktop.pixel(500, 1)).toBe('#102030');
  await shown(desktop, GREEN);
  await bar.click(page.locator('.block'));
  const popover = await openPopup(bar);
  await expect(popover).toHaveCSS('color', 'rgb(240, 224, 208)');
  await desktop.key('Escape');
  await bar.click(page.locator('.dashboard-button'));
  const dashboard = (await bar.pageWith('.dashboard')).locator('body');
  await expect(dashboard).toHaveCSS('color', 'rgb(240, 224, 208)');

  runWal('#302010', '#d0e0f0');
  await expect(dashboard).toHaveCSS('color', 'rgb(208, 224, 240)');
  await expect.poll(() => desktop.pixel(500, 1)).toBe('#302010');
  expect(bar.log()).not.toContain('None');
});

test('images and masks show in every window, and follow their files', async ({ desktop, launchBar }) => {
  const image = "Pictures/ü [1] 100% #2 ^|'.svg";
  desktop.write(image, square(RED));
  desktop.write('.config/lintel/parts/mask.svg', square('black'));
  desktop.write(
    '.config/lintel/parts/more.css',
    `.popover, .dashboard { background: ${BLUE}; mask: url(mask.svg#a) } .dashboard { background: var(--picture) }`,
  );
  desktop.write(
    SHEET,
    `@import 'parts/more.css' screen; :root { --picture: url("~/${image}") } .block { background: var(--picture) }`,
  );
  const bar = await launchBar({ config: clock() });
  await shown(desktop, RED);
  desktop.write(image, square(GREEN));
  await shown(desktop, GREEN);

  const page = await bar.page();
  await bar.click(page.locator('.block'));
  await openPopup(bar);
  await shown(desktop, BLUE);
  await desktop.key('Escape');
  await bar.click(page.locator('.dashboard-button'));
  await expect.poll(async () => (await shown(desktop, GREEN)).height).toBeGreaterThan(200);
});

test("a sheet's own fonts stand among the installed ones, and follow their files @x11", async ({
  desktop,
  launchBar,
}) => {
  const putBesideSheet = (family) => {
    installFont(desktop.home, 'own.ttf', { family, characters: OWN_ICON });
    renameSync(
      join(desktop.home, '.local/share/fonts/own.ttf'),
      join(desktop.home, '.config/lintel/own.ttf'),
    );
  };
  desktop.write(
    SHEET,
    `@font-face { font-family: Sans; src: url(gone.woff2), url('own.ttf?v=1') }
     :root { --bar-font-family: dejavusansmono, Sans }`,
  );
  putBesideSheet('First');
  installFont(desktop.home, 'icons.ttf', { family: 'Icons', characters: OWN_ICON + INSTALLED_ICON });
  const page = await (await launchBar({ config: clock(`a${OWN_ICON}${INSTALLED_ICON}`) })).page();
  const fonts = () => fontsOf(page.locator('.block-text'));
  await expect.poll(fonts).toEqual(['DejaVuSansMono', 'First-Regular', 'Icons-Regular']);
  putBesideSheet('Second');
  await expect.poll(fonts).toEqual(['DejaVuSansMono', 'Icons-Regular', 'Second-Regular']);
});

test('neither a sheet nor its images reach the network', async ({ desktop, launchBar }) => {
  let connections = 0;
  const server = createServer((socket) => {
    connections++;
    socket.destroy();
  }).listen(0, '127.0.0.1');
  try {
    await once(server, 'listening');
    const url = `http://127.0.0.1:${(server.address() as AddressInfo).port}/a`;
    desktop.write('.config/lintel/a.svg', square(RED).replace('<path', `<image href="${url}"/><path`));
    desktop.write(
      SHEET,
      `@import "${url}";
       @font-face { font-family: Far; src: url(${url}) }
       .bar { font-family: Far; background-image: image-set("${url}" 1x) }
       .workspace { --far: "${url}"; background-image: image-set(var(--far) 1x) }
       .block { background: url(a.svg) }`,
    );
    const bar = await launchBar({ config: clock() });
    await shown(desktop, RED);
    expect(bar.log().match(/style\.css:\d(?=: .*cannot use the network)/g)).toHaveLength(3);
    expect(connections).toBe(0);
  } finally {
    server.close();
  }
});
