import { readFileSync } from 'node:fs';
import type { Desktop } from '../testbed/desktop';
import { expect, test } from '../fixtures';
import { setMonitors } from '../testbed/services';
import { until } from '../testbed/until';
import { drawDisc, startQt, startYad } from './clients';
import {
  barBlock,
  BLUE,
  findColor,
  floating,
  GREEN,
  hasWatcher,
  launchTray,
  middle,
  openPopup,
  RED,
  shown,
  stillBar,
} from '../testbed/screen';
import { pixmap, ScriptedItem } from './scripted-item';

const L = { name: 'L', x: 0, y: 0, width: 800, height: 600 };
const R = { ...L, name: 'R', x: 800 };
const monitors = [{ ...L, primary: true }, R];

/** A red XEmbed icon and a blue StatusNotifierItem. */
async function startBoth(desktop: Desktop) {
  await until('the watcher', () => hasWatcher(desktop));
  const apps = {
    yad: startYad(desktop, await drawDisc(desktop, 'red.png', RED)),
    qt: startQt(desktop, BLUE),
  };
  await Promise.all([shown(desktop, RED), shown(desktop, BLUE)]);
  return apps;
}

/** Waits until both icons are in one place, such as `L top`. */
async function expectBothAt(desktop: Desktop, place: string) {
  const placeOf = async (color: string) => {
    const box = await findColor(desktop, color);
    return box ? `${box.x < 800 ? 'L' : 'R'} ${box.y < 300 ? 'top' : 'bottom'}` : 'nowhere';
  };
  await expect.poll(() => Promise.all([placeOf(RED), placeOf(BLUE)])).toEqual([place, place]);
}

async function expectBothClickable(desktop: Desktop, { yad, qt }: Awaited<ReturnType<typeof startBoth>>) {
  await desktop.click(...middle(await shown(desktop, RED)));
  await desktop.click(...middle(await shown(desktop, BLUE)));
  await expect.poll(() => [yad.said, qt.said]).toEqual([['clicked'], ['activated']]);
}

async function reload(desktop: Desktop, settings: string) {
  desktop.writeI3Config(barBlock(settings));
  await desktop.i3('reload');
}

test('the tray follows tray_output, the primary monitor and the position', async ({ startDesktop }) => {
  const desktop = await startDesktop({
    monitors,
    i3Config: barBlock('position top\ntray_output R'),
  });
  await launchTray(desktop);
  const apps = await startBoth(desktop);
  await expectBothAt(desktop, 'R top');
  await reload(desktop, 'position top\ntray_output primary');
  await expectBothAt(desktop, 'L top');
  await setMonitors(desktop, [L, { ...R, primary: true }]);
  await expectBothAt(desktop, 'R top');
  await reload(desktop, 'position bottom\ntray_output primary');
  await expectBothAt(desktop, 'R bottom');

  await reload(desktop, 'position bottom\ntray_output none');
  await expectBothAt(desktop, 'nowhere');
  await expect.poll(() => hasWatcher(desktop)).toBe(false);
  await reload(desktop, 'position bottom\ntray_output L');
  await expectBothAt(desktop, 'L bottom');

  await reload(desktop, 'position bottom\ntray_output L\noutput L');
  await expect.poll(async () => (await desktop.docks()).length).toBe(1);
  await expectBothClickable(desktop, apps);
});

test('tray_padding sets the size of the icons and the room between them', async ({ startDesktop }) => {
  const desktop = await startDesktop({ i3Config: barBlock() });
  const bar = await launchTray(desktop);
  await startBoth(desktop);
  await reload(desktop, 'position top\ntray_padding 8');
  await expect.poll(() => findColor(desktop, BLUE)).toMatchObject({ y: 8, width: 12, height: 12 });
  const room = await bar.screenArea((await bar.page()).locator('[data-foreign] .tray-icon'));
  expect(room).toEqual({ x: (await shown(desktop, BLUE)).x + 24, y: 8, width: 12, height: 12 });
  await expect.poll(() => desktop.pixel(...middle(room))).toBe(RED);
});

test('at 192 dpi the icons and the menu are twice the size', async ({ startDesktop }) => {
  const desktop = await startDesktop({ dpi: 192, i3Config: barBlock() });
  const bar = await launchTray(desktop);
  const apps = await startBoth(desktop);
  await expect.poll(() => findColor(desktop, BLUE)).toMatchObject({ y: 10, width: 36, height: 36 });
  const room = await bar.screenArea((await bar.page()).locator('[data-foreign] .tray-icon'));
  await expect.poll(async () => middle(await shown(desktop, RED))).toEqual(middle(room));
  await expectBothClickable(desktop, apps);

  await desktop.click(...middle(await shown(desktop, BLUE)), 3);
  const menu = await openPopup(bar);
  await expect.poll(() => floating(desktop, 'popup')).toMatchObject([{ y: 64, width: 364, height: 124 }]);
  await bar.click(menu.getByText('Play'));
  await expect.poll(() => apps.qt.said.at(-1)).toBe('chose &Play');

  const item = await new ScriptedItem(desktop, { IconPixmap: pixmap('ff00ff00') }).register();
  await desktop.click(...middle(await shown(desktop, GREEN)), 5);
  await expect.poll(() => item.calls).toEqual([['Scroll', -120, 'vertical']]);
});

test('in hide mode the icons come and go with the bar, which an open menu keeps up', async ({
  startDesktop,
}) => {
  const desktop = await startDesktop({
    monitors: [L],
    i3Config: barBlock('position top\nmode hide\nmodifier Mod4'),
  });
  const bar = await launchTray(desktop);
  // They arrive while the bar is hidden.
  const yad = startYad(desktop, await drawDisc(desktop, 'red.png', RED));
  startQt(desktop, BLUE);
  await expect((await bar.page()).locator('.tray-item, [data-foreign]')).toHaveCount(2);
  await expectBothAt(desktop, 'nowhere');

  await desktop.key('Super_L', 'keydown');
  await expectBothAt(desktop, 'L top');
  await desktop.click(...middle(await shown(desktop, RED)));
  await expect.poll(() => yad.said).toEqual(['clicked']);
  await desktop.click(...middle(await shown(desktop, BLUE)), 3);
  const menu = await openPopup(bar);
  await desktop.key('Super_L', 'keyup');
  await desktop.key('Down');
  await expect(menu.getByRole('menuitem', { name: 'Play' })).toBeFocused();
  await expectBothAt(desktop, 'L top');
  await desktop.key('Escape');
  await expectBothAt(desktop, 'nowhere');
});

test("the icons survive i3's restart and the renderer's crash", async ({ startDesktop }) => {
  const desktop = await startDesktop({
    monitors: [L],
    files: { '.config/lintel/config.toml': stillBar().config },
    i3Config: 'bar {\n i3bar_command lintel\n position top\n}',
  });
  const apps = await startBoth(desktop);
  const barWindows = async () => (await desktop.docks()).map(({ window }) => window);
  const renderers = () =>
    desktop
      .processes()
      .filter(({ pid }) => readFileSync(`/proc/${pid}/cmdline`, 'utf8').includes('--type=renderer'));

  // With a menu open, whose hold on the pointer must end with it.
  await desktop.click(...middle(await shown(desktop, BLUE)), 3);
  await expect.poll(() => floating(desktop, 'popup')).toHaveLength(1);
  const [crashed] = await barWindows();
  for (const { pid } of renderers()) process.kill(pid, 'SIGKILL');
  await until('a new bar', async () => (await barWindows()).some((window) => window !== crashed));
  await expectBothAt(desktop, 'L top');
  expect(await floating(desktop, 'popup')).toEqual([]);

  desktop.writeI3Config('bar {\n i3bar_command lintel\n position bottom\n}');
  await desktop.i3('restart').catch(() => {});
  await expectBothAt(desktop, 'L bottom');
  await expect.poll(barWindows).toHaveLength(1);
  await expectBothClickable(desktop, apps);
});
