import type { BarOptions } from './testbed/bar';
import type { Desktop, DesktopOptions, I3Node } from './testbed/desktop';
import { expect, test } from './fixtures';
import { until } from './testbed/until';
import { drawDisc, startYad } from './tray/clients';
import {
  barBlock,
  floating,
  keyboardFocus,
  launchTray,
  middle,
  openPopup,
  RED,
  shown,
  stillBar,
} from './testbed/screen';
import { menuNode, ScriptedItem } from './tray/scripted-item';

const OPTIONS: DesktopOptions = {
  i3Config: `focus_follows_mouse yes\nbindsym F2 workspace 2\nbindsym F3 nop\n${barBlock()}`,
};
test.use({ desktopOptions: OPTIONS });

/** A bar with a tray item whose menu is the popup under test. */
async function withMenu(desktop: Desktop, options?: BarOptions) {
  const bar = await launchTray(desktop, options);
  const app = new ScriptedItem(desktop, {
    Title: ['s', 'Notes'],
    ItemIsMenu: ['b', true],
    Menu: ['o', '/Menu'],
  });
  app.layout = menuNode(0, '', [menuNode(1, 'First'), menuNode(2, 'Second')]);
  await app.register();
  const page = await bar.pageWith('.tray-item');
  const anchor = page.locator('.tray-item');
  const open = async () => {
    await bar.click(anchor);
    return openPopup(bar);
  };
  const expectClosed = async () => {
    await expect.poll(() => floating(desktop, 'popup')).toEqual([]);
    await expect(anchor).toHaveAttribute('aria-expanded', 'false');
  };
  return { bar, page, app, anchor, open, expectClosed };
}

/** i3's windows with their places, and which has its focus. */
async function layout(desktop: Desktop) {
  const windows = ({ window, focused, rect, nodes, floating_nodes }: I3Node): unknown[] =>
    window ? [{ window, focused, rect }] : [...nodes, ...floating_nodes].flatMap(windows);
  return windows(await desktop.i3Query<I3Node>('get_tree'));
}

test("a popup leaves i3's layout and focus alone, however it is closed", async ({ desktop }) => {
  const { bar, anchor, open, expectClosed } = await withMenu(desktop);
  const left = await desktop.openWindow('left');
  const right = await desktop.openWindow('right');
  await desktop.movePointer(600, 10);
  await desktop.i3(`[id=${left}] focus`);
  const before = await layout(desktop);

  const ways: Record<string, (popup: Awaited<ReturnType<typeof open>>) => Promise<void>> = {
    'Escape, with the pointer over another window': () => desktop.key('Escape'),
    'a click on another window': () => desktop.click(900, 500),
    'a click on the bar': () => desktop.click(600, 10),
    'a click on its anchor': () => bar.click(anchor),
    'a right click on its anchor': () => bar.click(anchor, 3),
    'a choice': (popup) => bar.click(popup.getByText('Second')),
  };
  for (const [name, close] of Object.entries(ways)) {
    await test.step(name, async () => {
      const popup = await open();
      await desktop.movePointer(300, 500);
      await desktop.movePointer(900, 500);
      // An i3 binding takes the keyboard for a moment.
      await desktop.key('F3');
      await desktop.i3('nop');
      await openPopup(bar);
      await desktop.key('Down');
      await expect(popup.getByRole('menuitem', { name: 'First' })).toBeFocused();
      expect(await layout(desktop)).toEqual(before);

      await close(popup);
      await expectClosed();
      await expect.poll(() => keyboardFocus(desktop)).toBe(left);
      expect(await layout(desktop)).toEqual(before);
    });
  }

  // i3 can still move the focus, by a command that comes with no input event.
  await desktop.i3('focus right');
  await expect.poll(() => keyboardFocus(desktop)).toBe(right);
});

test('a key binding that i3 gets to only after the key is up leaves it open', async ({ desktop }) => {
  const { bar, open } = await withMenu(desktop);
  await desktop.openWindow();
  const popup = await open();
  const { pid } = desktop.processes('i3')[0];
  process.kill(pid, 'SIGSTOP');
  await desktop.key('F3').finally(() => process.kill(pid, 'SIGCONT'));
  await desktop.i3('nop');
  await openPopup(bar);
  await desktop.key('Down');
  await expect(popup.getByRole('menuitem', { name: 'First' })).toBeFocused();
});

test('a workspace switch or a new window closes it, and keeps the focus', async ({ desktop }) => {
  const { bar, page, open, expectClosed } = await withMenu(desktop);
  const current = page.locator('.workspace[data-state="focused"]');
  await open();
  await desktop.i3('workspace 1b');
  await expectClosed();

  await open();
  const first = await desktop.openWindow('first');
  await expectClosed();
  await expect.poll(() => keyboardFocus(desktop)).toBe(first);

  await open();
  await desktop.key('F2');
  await expectClosed();
  await desktop.openWindow('second');
  await open();
  await bar.click(page.locator('.workspace[data-workspace="1b"]'));
  await expectClosed();
  await expect(current).toHaveText('1b');
  await expect.poll(() => keyboardFocus(desktop)).toBe(first);
});

test('a click on an XEmbed icon closes it too', async ({ desktop }) => {
  const { open, expectClosed } = await withMenu(desktop);
  startYad(desktop, await drawDisc(desktop, 'red.png', RED));
  const icon = await shown(desktop, RED);
  await open();
  await desktop.click(...middle(icon));
  await expectClosed();
});

test('it stands on a bottom bar, stays on its monitor, and grows with its content', async ({
  startDesktop,
}) => {
  const upper = { name: 'L', x: 0, y: 0, width: 800, height: 500, primary: true };
  const monitors = [upper, { ...upper, name: 'R', y: 500, width: 1200, primary: false }];
  const desktop = await startDesktop({ monitors, i3Config: barBlock('position bottom') });
  const { bar, app, open } = await withMenu(desktop);
  app.layout = menuNode(0, '', [menuNode(1, 'More', [menuNode(2, 'One'), menuNode(3, 'Two')])]);
  const popup = await open();
  await expect.poll(() => floating(desktop, 'popup')).toEqual([{ x: 614, y: 432, width: 182, height: 36 }]);
  await bar.click(popup.getByText('More'));
  await expect.poll(() => floating(desktop, 'popup')).toEqual([{ x: 614, y: 380, width: 182, height: 88 }]);
});

test('under another window manager the focus returns too', async ({ startDesktop }) => {
  const desktop = await startDesktop({ windowManager: 'openbox' });
  const { open, expectClosed } = await withMenu(desktop, { config: stillBar().config });
  const window = await desktop.openWindow();
  await expect.poll(() => keyboardFocus(desktop)).toBe(window);
  await open();
  await desktop.key('Escape');
  await expectClosed();
  await expect.poll(() => keyboardFocus(desktop)).toBe(window);
});

test('a tooltip is live plain text, moves on to a neighbour, and gives way to a popup', async ({
  desktop,
}) => {
  const { bar, page, app, anchor, open } = await withMenu(desktop);
  const window = await desktop.openWindow();
  await desktop.movePointer(...middle(await bar.screenArea(anchor)));
  const tooltip = (await bar.pageWith('.tooltip')).getByRole('tooltip');
  await expect(tooltip).toHaveText('Notes');
  await expect.poll(() => floating(desktop, 'tooltip')).toMatchObject([{ y: 32, height: 28 }]);
  expect(await keyboardFocus(desktop)).toBe(window);

  app.change({ Title: ['s', '<b>two</b>\nlines'] });
  await expect(tooltip).toHaveText('<b>two</b> lines');
  await expect.poll(() => floating(desktop, 'tooltip')).toMatchObject([{ y: 32, height: 46 }]);
  await desktop.movePointer(...middle(await bar.screenArea(page.locator('.dashboard-button'))));
  await expect(tooltip).toHaveText('Dashboard');

  await open();
  await expect.poll(() => floating(desktop, 'tooltip')).toEqual([]);
  await desktop.key('Escape');
  await expect.poll(() => floating(desktop, 'popup')).toEqual([]);
  await desktop.movePointer(...middle(await bar.screenArea(page.locator('.block'))));
  await until('a tooltip', async () => (await floating(desktop, 'tooltip')).length);

  // Once the pointer has left, only the bar and the page that draws it remain. The spare window goes too.
  await desktop.movePointer(600, 500);
  await expect.poll(() => bar.windows().length).toBe(2);
});
