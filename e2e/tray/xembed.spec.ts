import { once } from 'node:events';
import { eventMask } from 'x11';
import { XConnection } from '../../system/x11/connection';
import type { Desktop } from '../testbed/desktop';
import { expect, test } from '../fixtures';
import { startCompositor } from '../testbed/services';
import { until } from '../testbed/until';
import { drawDisc, startQt, startYad } from './clients';
import {
  barBlock,
  BLUE,
  findColor,
  GREEN,
  launchTray,
  middle,
  RED,
  shown,
  stillBar,
} from '../testbed/screen';

test.use({ desktopOptions: { i3Config: barBlock() } });

function connectTo(desktop: Desktop): Promise<XConnection> {
  const own = process.env;
  process.env = desktop.env;
  return XConnection.open().finally(() => (process.env = own));
}

const startDisc = async (desktop: Desktop, color: string, ...options: string[]) =>
  startYad(desktop, await drawDisc(desktop, `${color}.png`, color), ...options);

test('an icon shows on the colour of the bar, takes a click, and opens its menu', async ({ desktop }) => {
  const bar = await launchTray(desktop);
  const app = await startDisc(desktop, RED);
  const room = await bar.screenArea((await bar.page()).locator('[data-foreign] .tray-icon'));
  await expect.poll(() => desktop.pixel(...middle(room))).toBe(RED);
  expect(await desktop.pixel(room.x, room.y)).toBe('#14161b');

  await desktop.click(...middle(room));
  await expect.poll(() => app.said).toEqual(['clicked']);
  await desktop.click(...middle(room), 3);
  await until('the menu', async () => (await desktop.pixel(room.x + 12, room.y + 30)) !== '#000000');
  for (const key of ['Down', 'Return']) await desktop.key(key);
  await expect.poll(() => app.said).toEqual(['clicked', 'chose']);

  desktop.write('.config/lintel/config.toml', stillBar('light').config);
  await expect.poll(() => desktop.pixel(room.x, room.y)).toBe('#f4f5f7');
});

test('with a compositor, where the bar has an alpha channel, an icon still shows on its colour', async ({
  desktop,
}) => {
  await startCompositor(desktop);
  const bar = await launchTray(desktop);
  const app = await startDisc(desktop, RED);
  const room = await bar.screenArea((await bar.page()).locator('[data-foreign] .tray-icon'));
  await expect.poll(() => desktop.pixel(...middle(room))).toBe(RED);
  expect([await desktop.pixel(room.x, room.y), await desktop.pixel(600, 2)]).toEqual(['#14161b', '#14161b']);
  await desktop.click(...middle(room));
  await expect.poll(() => app.said).toEqual(['clicked']);
});

test('icons stand in a row, which closes up when one hides or ends', async ({ desktop }) => {
  const icons = (await (await launchTray(desktop)).page()).locator('[data-foreign] .tray-icon');
  const red = await startDisc(desktop, RED, '--class=First');
  const last = await shown(desktop, RED);
  const green = await startDisc(desktop, GREEN, '--class=Second');
  await expect.poll(() => findColor(desktop, GREEN)).toEqual(last);
  await expect.poll(() => findColor(desktop, RED)).toEqual({ ...last, x: last.x - 24 });

  green.tell('visible:false');
  await expect.poll(() => findColor(desktop, RED)).toEqual(last);
  green.tell('visible:true');
  await expect(icons).toHaveCount(2);
  red.process.kill('SIGKILL');
  await expect(icons).toHaveCount(1);
  await expect.poll(() => findColor(desktop, GREEN)).toEqual(last);
});

/** A red window that is not docked yet, and a function that asks the tray to dock any. */
async function plainIcon(desktop: Desktop) {
  const x = await connectTo(desktop);
  const { client } = x;
  const [selection, opcode] = [await x.atom('_NET_SYSTEM_TRAY_S0'), await x.atom('_NET_SYSTEM_TRAY_OPCODE')];
  const tray = await until('the tray', () =>
    x.ask<number>((done) => client.GetSelectionOwner(selection, done)),
  );
  const icon = client.AllocID();
  client.CreateWindow(icon, x.root, 0, 0, 300, 300, 0, 0, 1, 0, {
    backgroundPixel: 0xff0000,
    eventMask: eventMask.StructureNotify,
  });
  const dock = (window: number) => client.SendClientMessage(tray, tray, opcode, 32, [0, 0, window], 0);
  return { x, client, tray, icon, dock };
}

test('a new icon shows only once the page has made room for it', async ({ desktop }) => {
  const bar = await launchTray(desktop);
  await startDisc(desktop, GREEN);
  const before = await shown(desktop, GREEN);
  const { x, client, icon, dock } = await plainIcon(desktop);
  const renderer = await bar.inMain(({ webContents }) => webContents.getAllWebContents()[0].getOSProcessId());
  process.kill(renderer, 'SIGSTOP');
  const mapped = new Promise((resolve) => x.onEvent((event) => event.name === 'MapNotify' && resolve(event)));
  dock(icon);
  await mapped;
  const early = [await findColor(desktop, RED), await findColor(desktop, GREEN)];
  process.kill(renderer, 'SIGCONT');
  expect(early.filter(Boolean).map(middle)).toEqual([middle(before)]);

  await Promise.all([shown(desktop, RED), shown(desktop, GREEN)]);
  client.terminate();
});

test('a window that asks to grow keeps its size, and _XEMBED_INFO hides and shows it', async ({
  desktop,
}) => {
  await launchTray(desktop);
  const { x, client, tray, icon, dock } = await plainIcon(desktop);
  // Requests to dock what is no window, the root, and the tray itself change nothing.
  for (const window of [0x123456, x.root, tray, icon]) dock(window);
  await expect.poll(() => findColor(desktop, RED)).toMatchObject({ y: 5, width: 18, height: 18 });

  const answered = new Promise((resolve) =>
    x.onEvent((event) => event.name === 'ConfigureNotify' && resolve(event)),
  );
  client.ConfigureWindow(icon, { width: 500, height: 500 });
  expect(await answered).toMatchObject(await shown(desktop, RED));

  await x.setProperty(icon, '_XEMBED_INFO', '_XEMBED_INFO', [0, 0]);
  await expect.poll(() => findColor(desktop, RED)).toBeUndefined();
  await x.setProperty(icon, '_XEMBED_INFO', '_XEMBED_INFO', [0, 1]);
  expect(await shown(desktop, RED)).toMatchObject({ width: 18, height: 18 });
  client.terminate();
});

test('a Qt program that started before the bar shows through XEmbed', async ({ desktop }) => {
  const app = startQt(desktop, BLUE);
  app.tell('say("ready")');
  await expect.poll(() => app.said).toEqual(['ready']);
  await launchTray(desktop);
  await desktop.click(...middle(await shown(desktop, BLUE)));
  await expect.poll(() => app.said).toContain('activated');
});

for (const signal of ['SIGTERM', 'SIGKILL'] as const) {
  test(`an icon outlives Lintel's ${signal}, is not tiled, and docks again`, async ({ desktop }) => {
    const bar = await launchTray(desktop);
    const app = await startDisc(desktop, RED);
    await shown(desktop, RED);
    bar.process.kill(signal);
    await expect.poll(() => desktop.docks()).toEqual([]);
    expect(JSON.stringify(await desktop.i3Query('get_tree'))).not.toMatch(/"window":\d/);

    await launchTray(desktop);
    await desktop.click(...middle(await shown(desktop, RED)));
    await expect.poll(() => app.said).toEqual(['clicked']);
  });
}

test('it leaves the icons to a running i3bar, and takes them when that ends', async ({
  desktop,
  launchBar,
}) => {
  desktop.writeI3Config(`${barBlock()}\nbar {\n id other\n i3bar_command true\n position bottom\n}`);
  await desktop.i3('reload');
  const i3bar = desktop.spawn('i3bar', ['--bar_id=other', `--socket=${desktop.i3Socket}`]);
  const app = await startDisc(desktop, RED);
  await shown(desktop, RED);
  const bar = await launchBar(stillBar());
  await expect.poll(() => bar.log()).toContain('another program shows the XEmbed tray icons');
  expect((await shown(desktop, RED)).y).toBeGreaterThan(700);

  // i3bar announces its tray once more as it ends. GTK crashes if that window goes while it answers.
  app.process.kill('SIGSTOP');
  i3bar.kill();
  await once(i3bar, 'exit');
  app.process.kill('SIGCONT');
  await expect.poll(async () => (await findColor(desktop, RED))?.y).toBeLessThan(28);

  // i3bar takes the icons when it starts; the bar then keeps no room for them.
  desktop.spawn('i3bar', ['--bar_id=other', `--socket=${desktop.i3Socket}`]);
  await expect.poll(async () => (await findColor(desktop, RED))?.y).toBeGreaterThan(700);
  await expect((await bar.page()).locator('[data-foreign]')).toHaveCount(0);
});
