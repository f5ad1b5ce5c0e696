// Takes the pictures of the gallery in docs/theming.md, each with the config that stands below it there.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { packageRoot } from '../system/package-root';
import { Bar, Desktop } from '../e2e/testbed';
import { closePopover, openPopover } from '../e2e/testbed/panels';
import { startCompositor } from '../e2e/testbed/services';
import { StagedLaptop } from '../e2e/testbed/staged-laptop';
import { addSoundDevices, stageWorkingDay } from '../e2e/testbed/working-day';
import { installResidentIcons, openStagedPrograms } from './staged-programs';
import { stageServices } from './staged-services';
import { paintWallpaper } from './wallpaper';

const SCALE = 2;
const SCREEN = { name: 'L', x: 0, y: 0, width: 1536 * SCALE, height: 640 * SCALE };
const STRIP_HEIGHT = 76 * SCALE;
/** Long enough to fill the sparklines. */
const PLAY_SECONDS = Number(process.argv[2] ?? 90);
/** For Lintel to read a config, and Chromium to paint it. */
const SETTLE_MS = 2500;

/** By the picture's name. */
const WALLPAPERS: Record<string, string[]> = {
  islands: ['#4c4fb8', '#d77fb0', '#f6c177', '#3e8fb0'],
  glass: ['#2fa7c9', '#f0a3c0', '#ffd9a0', '#57c7a8'],
  powerline: ['#5a6b3a', '#b5722a', '#7c4a24', '#3c4a33'],
  pills: ['#5e81ac', '#a3d0d8', '#d8dee9', '#4c6a92'],
  outlined: ['#2b2152', '#7a3a78', '#3a2460', '#1b1b3a'],
  clear: ['#0f3550', '#4a2560', '#a8506a', '#1c6a78'],
  shadows: ['#e9b872', '#e58b78', '#c96f7d', '#d9c27a'],
  flat: ['#3b4a6b', '#55708f', '#8aa0b5', '#2b3242'],
};

const manual = readFileSync(join(packageRoot(), 'docs/theming.md'), 'utf8');
const looks = [
  ...manual.matchAll(/\(images\/look-(\w+)\.png\)\s+```toml\n(.*?)```(?:\s+```css\n(.*?)```)?/gs),
].map(([, name = '', config = '', css = '']) => ({ name, config, css }));

async function show(desktop: Desktop, { name, config, css }: (typeof looks)[number]): Promise<void> {
  desktop.write('.config/lintel/config.toml', config);
  desktop.write('.config/lintel/style.css', css);
  await paintWallpaper(desktop, SCREEN, WALLPAPERS[name] ?? []);
  await sleep(SETTLE_MS);
}

async function save(desktop: Desktop, name: string, height: number): Promise<void> {
  await desktop.screenshot(join(packageRoot(), `docs/images/${name}.png`), { ...SCREEN, height });
  console.log(`docs/images/${name}.png`);
}

const desktop = await Desktop.start({
  audio: true,
  monitors: [SCREEN],
  dpi: 96 * SCALE,
  i3Config: 'default_floating_border none\nbar {\n id main\n position top\n i3bar_command true\n}',
});
const laptop = new StagedLaptop(join(desktop.home, 'laptop'));
try {
  const [best] = looks;
  if (!best) throw new Error('docs/theming.md has no gallery');
  const day = stageWorkingDay(laptop);
  await addSoundDevices(desktop);
  const endMusic = await stageServices(desktop);
  installResidentIcons(desktop);
  await openStagedPrograms(desktop, SCREEN.height);
  // With no blur, which would draw a dark line along the screen's edges.
  await startCompositor(desktop);
  await show(desktop, best);
  const bar = await Bar.launch(desktop, { sysroot: laptop.root, barId: 'main' });
  console.log('Recording history…');
  await day.play(PLAY_SECONDS);

  const popover = await openPopover(bar, 'quick_settings');
  await sleep(SETTLE_MS);
  const { y, height } = await bar.screenArea(popover);
  await save(desktop, 'desktop', y + height + 24 * SCALE);
  await closePopover(desktop, popover);
  endMusic();

  // Those with blocks of their own come last, since the default blocks' sparklines would start anew after them.
  for (const look of looks.toSorted(
    (a, b) => Number(a.config.startsWith('block')) - Number(b.config.startsWith('block')),
  )) {
    await show(desktop, look);
    await save(desktop, `look-${look.name}`, STRIP_HEIGHT);
  }
} finally {
  laptop.stop();
  await desktop.stop();
}
