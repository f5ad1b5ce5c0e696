// Takes the README's pictures of the running bar, on a staged laptop so that they show nothing of this machine.
import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { packageRoot } from '../system/package-root';
import { Bar, Desktop, type Rectangle } from '../e2e/testbed';
import { StagedLaptop } from '../e2e/testbed/staged-laptop';
import { stageWeek } from '../e2e/testbed/staged-week';
import { closePopover, openDashboard, openPopover, pointAt } from '../e2e/testbed/panels';
import { addSoundDevices, stageWorkingDay } from '../e2e/testbed/working-day';
import { installResidentIcons } from './staged-programs';

const SCALE = 2;
const SCREEN = { name: 'L', x: 0, y: 0, width: 1366 * SCALE, height: 768 * SCALE };
const FOLDER = join(packageRoot(), 'docs/images');
const BACKDROPS = { dark: '#2b3242', light: '#b9c3d4' };
/** For Chromium to paint what the page already holds. */
const PAINT_MS = 700;

const configOf = (theme: string): string => `[bar]\ntheme = "${theme}"\ninterval = 2\n`;

async function arrangeWindows(desktop: Desktop): Promise<void> {
  for (const workspace of ['1: web', '3: mail', '2: code']) {
    await desktop.i3(`workspace "${workspace}"`);
    await desktop.openWindow('nvim src/main.rs');
  }
}

async function save(desktop: Desktop, name: string, area?: Rectangle): Promise<void> {
  const path = join(FOLDER, `${name}.png`);
  await sleep(PAINT_MS);
  await desktop.screenshot(path, area);
  await desktop.run('convert', path, '+dither', '-colors', '255', '-strip', '-quality', '95', `png8:${path}`);
  console.log(`docs/images/${name}.png`);
}

async function photograph(desktop: Desktop, bar: Bar, theme: keyof typeof BACKDROPS): Promise<void> {
  const suffix = theme === 'dark' ? '' : `-${theme}`;
  const page = await bar.page();
  desktop.write('.config/lintel/config.toml', configOf(theme));
  await page.locator(`html[data-theme=${theme}]`).waitFor();
  // The one window on show is the backdrop.
  await desktop.i3('[workspace="__focused__"] kill');
  const color = BACKDROPS[theme];
  const hideCursor = ['sh', '-c', 'tput civis; exec sleep infinity'];
  desktop.spawn('xterm', ['-T', 'nvim src/main.rs', '-bg', color, '-bd', color, '-e', ...hideCursor]);
  await desktop.movePointer(0, SCREEN.height / 2);
  await sleep(PAINT_MS);

  const popover = await openPopover(bar, 'cpu_usage');
  await popover.locator('.top-processes td', { hasText: '%' }).first().waitFor();
  await popover.getByRole('button', { name: '1 h' }).click();
  await pointAt(bar, desktop, popover.locator('.peak', { hasText: 'rustc' }));
  const { y, height } = await bar.screenArea(popover);
  const edgeOf = async (block: string): Promise<number> =>
    (await bar.screenArea(page.locator(`.block[data-name=${block}]`))).x;
  const [left, right] = [await edgeOf('network'), await edgeOf('disk')];
  await save(desktop, `popover${suffix}`, {
    x: left,
    y: 0,
    width: right - left,
    height: y + height + 24 * SCALE,
  });
  await closePopover(desktop, popover);

  const dashboard = await openDashboard(bar);
  await dashboard.locator('.process td', { hasText: '%' }).first().waitFor();
  await desktop.key('2');
  const peak = dashboard.locator('[data-panel=disk] .peak', { hasText: 'rustc' }).first();
  await peak.waitFor();
  // One picture shows the names on the peaks, and the other a chosen span and the cursor.
  if (theme === 'light') {
    const graph = dashboard.getByRole('slider', { name: 'CPU history' });
    for (const key of ['Home', 'Shift+End', 'Enter']) await graph.press(key);
    await graph.blur();
    await dashboard.locator('.span-program').first().waitFor();
    await pointAt(bar, desktop, peak);
  }
  await save(desktop, `dashboard${suffix}`);
  await desktop.key('Escape');
}

const desktop = await Desktop.start({
  audio: true,
  monitors: [SCREEN],
  dpi: 96 * SCALE,
  i3Config: 'default_border none\nbar {\n id main\n position top\n i3bar_command true\n}',
});
const laptop = new StagedLaptop(join(desktop.home, 'laptop'));
try {
  mkdirSync(FOLDER, { recursive: true });
  stageWorkingDay(laptop);
  laptop.start('restic', { cores: 0.1, mib: 96 }).writes = 1.2e6;
  laptop.rxBytesPerSecond = 120e3;
  laptop.txBytesPerSecond = 30e3;
  await addSoundDevices(desktop);
  installResidentIcons(desktop);
  await arrangeWindows(desktop);
  await stageWeek(desktop, laptop.root);
  const bar = await Bar.launch(desktop, { config: configOf('dark'), sysroot: laptop.root, barId: 'main' });
  await photograph(desktop, bar, 'dark');
  await photograph(desktop, bar, 'light');
} finally {
  laptop.stop();
  await desktop.stop();
}
