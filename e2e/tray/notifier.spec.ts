import { openBuses } from '../../system/dbus/buses';
import { serveWatcher } from '../../electron/tray/notifier/watcher';
import { messagesIn, startSessionBus, until } from '../testbed';
import { expect, test } from '../fixtures';
import { killSessionBus } from '../session-bus';
import { drawDisc, startIndicator, startQt, startYad } from './clients';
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
import { menuNode, pixmap, ScriptedItem } from './scripted-item';

test.use({ desktopOptions: { i3Config: barBlock() } });

test('an Ayatana indicator shows its icons, takes the wheel, and goes when it ends', async ({ desktop }) => {
  await drawDisc(desktop, 'own/hicolor/64x64/status/calm.png', GREEN);
  await drawDisc(desktop, '.local/share/icons/hicolor/48x48/apps/alarm.png', RED);
  const bar = await launchTray(desktop);
  const item = (await bar.page()).locator('.tray-item');
  const app = startIndicator(desktop, 'calm', `${desktop.home}/own`);
  const at = middle(await shown(desktop, GREEN));

  // One by one: a busy Chromium adds opposite notches up to nothing, and lets a click overtake them.
  const answers = ['scrolled up', 'scrolled down', 'scrolled left', 'scrolled right', 'chose _Open'];
  for (const [index, button] of [4, 5, 6, 7, 2].entries()) {
    await desktop.click(...at, button);
    await expect.poll(() => app.said).toEqual(answers.slice(0, index + 1));
  }

  app.tell('indicator.set_label("3 new", ""); indicator.set_attention_icon_full("alarm", "")');
  await expect(item).toHaveText('3 new');
  app.tell('indicator.set_status(Ayatana.IndicatorStatus.ATTENTION)');
  await shown(desktop, RED);
  await expect(item).toHaveAttribute('data-attention');
  app.tell('indicator.set_status(Ayatana.IndicatorStatus.PASSIVE)');
  await expect(item).toHaveCount(0);
  app.tell('indicator.set_status(Ayatana.IndicatorStatus.ACTIVE)');
  await shown(desktop, GREEN);
  app.process.kill('SIGKILL');
  await expect(item).toHaveCount(0);
});

test("an Ayatana indicator's menu works by mouse and keyboard, and follows changes", async ({ desktop }) => {
  const bar = await launchTray(desktop);
  const item = (await bar.page()).locator('.tray-item');
  const app = startIndicator(desktop, 'folder');
  const reopen = async (button: number) => {
    await expect(item).toHaveAttribute('aria-expanded', 'false');
    await expect.poll(() => floating(desktop, 'popup')).toEqual([]);
    await bar.click(item, button);
    return openPopup(bar);
  };

  let menu = await reopen(1);
  await expect(menu.locator('.menu-entry')).toHaveText([
    'Open',
    'Sync now',
    'Notifications',
    'Speed',
    'Quit',
  ]);
  await expect(menu.getByRole('menuitem', { name: 'Sync now' })).toBeDisabled();
  await expect(menu.getByRole('menuitemcheckbox')).toBeChecked();
  app.tell('open_entry.set_label("Show"); command(menu, "About")');
  await expect(menu.locator('.menu-entry')).toHaveText([/Show/, /Sync/, /Notif/, /Speed/, /Quit/, /About/]);
  await bar.click(menu.getByRole('menuitemcheckbox'));
  await expect.poll(() => app.said).toEqual(['notifications False']);

  menu = await reopen(3);
  await expect(menu.getByRole('menuitemcheckbox')).not.toBeChecked();
  for (const key of ['Down', 'Down', 'Down', 'Right']) await desktop.key(key);
  await expect(menu.getByRole('menuitemradio', { name: 'Slow' })).toBeChecked();
  for (const key of ['f', 'Return']) await desktop.key(key);
  await expect.poll(() => app.said.at(-1)).toBe('fast True');

  await reopen(3);
  app.process.kill('SIGKILL');
  await expect.poll(() => floating(desktop, 'popup')).toEqual([]);
});

test('a Qt icon shows its pixmap, takes clicks, and fills a submenu as it opens @x11', async ({
  desktop,
}) => {
  const bar = await launchTray(desktop);
  const app = startQt(desktop, '#2060c0');
  const item = (await bar.page()).locator('.tray-item');
  await expect(item).toHaveAttribute('data-tooltip', 'Player');
  expect(await shown(desktop, '#2060c0')).toMatchObject({ width: 18, height: 18 });
  app.tell(`paint("${RED}")`);
  await shown(desktop, RED);

  await bar.click(item, 1);
  await bar.click(item, 2);
  await expect.poll(() => app.said).toEqual(['activated', 'middle']);
  await bar.click(item, 3);
  const menu = await openPopup(bar);
  await expect(menu.locator('.menu-shortcut')).toHaveText('Ctrl+P');
  await bar.click(menu.getByText('Recent'));
  await expect.poll(async () => (await floating(desktop, 'popup'))[0]?.height).toBe(88);
  await bar.click(menu.getByText('notes.txt'));
  await expect.poll(() => app.said.at(-1)).toBe('chose notes.txt');
});

test('an item without a menu is told where the pointer is, and one that is a menu opens it', async ({
  desktop,
}) => {
  const bar = await launchTray(desktop);
  const app = await new ScriptedItem(desktop, {
    Title: ['s', 'Bare'],
    IconPixmap: pixmap('ffff0000'),
  }).register();
  const [x, y] = middle(await shown(desktop, RED));
  for (const button of [1, 2, 3, 4]) await desktop.click(x, y, button);
  await expect
    .poll(() => app.calls)
    .toEqual([
      ['Activate', x, y],
      ['SecondaryActivate', x, y],
      ['ContextMenu', x, y],
      ['Scroll', 120, 'vertical'],
    ]);

  app.layout = menuNode(0, '', [menuNode(1, 'Only')]);
  app.change({ ItemIsMenu: ['b', true], Menu: ['o', '/Menu'], OverlayIconPixmap: pixmap('ff0000ff') });
  await shown(desktop, BLUE);
  await desktop.click(x, y);
  await expect(await openPopup(bar)).toHaveText('Only');
  expect(app.calls).toHaveLength(4);
});

test('an item that answers only on the name it registered is shown, followed and clicked', async ({
  desktop,
}) => {
  const bar = await launchTray(desktop);
  const name = 'org.freedesktop.StatusNotifierItem-7-1';
  const app = new ScriptedItem(desktop, {
    Title: ['s', 'Chat'],
    IconPixmap: pixmap('ffff0000'),
    Menu: ['o', '/Menu'],
  });
  app.layout = menuNode(0, '', [menuNode(1, 'Old')]);
  await app.register(name);
  await shown(desktop, RED);
  app.change({ IconPixmap: pixmap('ff0000ff') });
  const at = middle(await shown(desktop, BLUE));
  await desktop.click(...at);
  await expect.poll(() => app.calls).toEqual([['Activate', ...at]]);

  await desktop.click(...at, 3);
  const menu = await openPopup(bar);
  await expect(menu).toHaveText('Old');
  app.changeMenu(menuNode(0, '', [menuNode(2, 'New')]));
  await bar.click(menu.getByText('New'));
  await expect.poll(() => app.chosen).toEqual([2]);

  // The name passes to a second instance, whose signals now count.
  const heir = await new ScriptedItem(desktop, { IconPixmap: pixmap('ff00ff00') }).register(name);
  await shown(desktop, GREEN);
  heir.change({ IconPixmap: pixmap('ffff0000') });
  await shown(desktop, RED);
  await expect((await bar.page()).locator('.tray-item')).toHaveCount(1);
});

for (const [theme, text] of [
  ['dark', '#e4e7ee'],
  ['light', '#1b1f28'],
] as const) {
  test(`a symbolic icon takes the ${theme} theme's text colour`, async ({ desktop }) => {
    const bar = await launchTray(desktop, stillBar(theme));
    await new ScriptedItem(desktop, { IconName: ['s', 'media-playback-stop-symbolic'] }).register();
    const area = await bar.screenArea((await bar.page()).locator('.tray-image'));
    await expect.poll(() => desktop.pixel(...middle(area))).toBe(text);
  });
}

test("it is a host to another program's watcher, and takes over when that ends", async ({ desktop }) => {
  let endOther;
  await serveWatcher(await new Promise((held) => (endOther = openBuses(desktop.env).session.follow(held))));
  startIndicator(desktop, await drawDisc(desktop, 'red.png', RED));
  const items = (await (await launchTray(desktop)).page()).locator('.tray-item');
  await expect(items).toHaveCount(1);
  await new ScriptedItem(desktop, { IconPixmap: pixmap('ff0000ff') }).register();
  await shown(desktop, BLUE);

  // The indicator registers again with the new watcher; the scripted item does not.
  endOther();
  await expect.poll(() => findColor(desktop, BLUE)).toBeUndefined();
  await expect(items).toHaveCount(1);
  await shown(desktop, RED);
});

test('without a session bus XEmbed works, and items show once a bus starts @x11', async ({
  desktop,
  launchBar,
}) => {
  await killSessionBus(desktop);
  const bar = await launchBar(stillBar());
  startYad(desktop, await drawDisc(desktop, 'red.png', RED));
  await shown(desktop, RED);
  await startSessionBus(desktop);
  await until('the watcher', () => hasWatcher(desktop));
  startQt(desktop, BLUE);
  await expect((await bar.page()).locator('.tray-item')).toHaveCount(1);
  await shown(desktop, BLUE);
  expect(messagesIn(bar.log())).toEqual([]);
});

test('a frozen program holds up no other, and works again when it thaws @x11', async ({ desktop }) => {
  const bar = await launchTray(desktop);
  const frozen = startQt(desktop, RED);
  const at = middle(await shown(desktop, RED));
  frozen.process.kill('SIGSTOP');
  await desktop.click(...at, 1);
  await desktop.click(...at, 3);

  const other = startIndicator(desktop, await drawDisc(desktop, 'green.png', GREEN));
  await desktop.click(...middle(await shown(desktop, GREEN)));
  await bar.click((await openPopup(bar)).getByText('Quit'));
  await expect.poll(() => other.said).toEqual(['chose Quit']);

  frozen.process.kill('SIGCONT');
  frozen.tell(`paint("${BLUE}")`);
  await shown(desktop, BLUE);
  expect(await floating(desktop, 'popup')).toEqual([]);
});

test("an item's text stays text, and its sizes meet the limits", async ({ desktop }) => {
  const bar = await launchTray(desktop);
  const item = (await bar.page()).locator('.tray-item');
  const markup = '<script>alert(1)</script><marquee onstart=alert(1)>';
  const app = new ScriptedItem(desktop, {
    Title: ['s', markup],
    XAyatanaLabel: ['s', markup.repeat(1000)],
    Status: ['i', 7],
    IconName: ['s', '/dev/zero'],
    IconPixmap: pixmap('ffff0000', 1100),
    Menu: ['o', '/Menu'],
  });
  let nested = menuNode(1, 'deep');
  for (let level = 0; level < 12; level++) nested = menuNode(1, 'deep', [nested]);
  const many = Array.from({ length: 3000 }, (_, id) => menuNode(id + 2, markup));
  app.layout = menuNode(0, '', [nested, ...many]);
  await app.register();

  await expect(item.locator('.tray-initial')).toHaveText('<');
  await expect(item).toHaveAttribute('data-tooltip', markup);
  expect((await bar.screenArea(item)).width).toBeLessThan(250);
  await bar.click(item, 3);
  const menu = await openPopup(bar);
  await expect(menu.locator('.menu-entry')).toHaveCount(1000);
  await expect(menu.locator('.menu-entry').last()).toHaveText(markup);
  for (const part of [item, menu])
    await expect(part.locator('xpath=ancestor::html').locator('script, marquee')).toHaveCount(0);
  // Too tall for the monitor, it scrolls.
  await expect.poll(() => floating(desktop, 'popup')).toMatchObject([{ height: 732 }]);
  expect((await bar.screenArea(menu)).y).toBe(32);
  await desktop.key('End');
  await expect(menu.locator('.menu-entry').last()).toBeInViewport();
});

test('a flood of changes costs few reads, and the last change shows', async ({ desktop }) => {
  await launchTray(desktop);
  const app = await new ScriptedItem(desktop, { IconPixmap: pixmap('ffff0000') }).register();
  await shown(desktop, RED);
  for (let change = 0; change < 5000; change++) app.change({});
  app.change({ IconPixmap: pixmap('ff0000ff') });
  await shown(desktop, BLUE);
  expect(app.reads).toBeLessThan(100);
});
