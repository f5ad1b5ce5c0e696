import { Bar } from '../testbed/bar';
import { TWO_MONITORS } from '../testbed/desktop';
import { BLUE, findColor, floating, GREEN, middle, RED, shown } from '../testbed/screen';
import { expect, test } from '../fixtures';
import { workspaceButton } from '../workspaces';
import { configWith, countingSocket, iconsIn, open, PROGRAMS } from './stage';

const ICONS = configWith('workspace_icons = true\ntitle_icon = true');

test.use({ desktopOptions: { files: PROGRAMS } });

test('icons follow windows that open, move, float, stick, hide and close', async ({ desktop, launchBar }) => {
  const red = await open(desktop, 'Red');
  const page = await (await launchBar({ config: ICONS })).page();
  const expectIcons = (...wanted: string[][]) =>
    expect
      .poll(() => Promise.all(['1', '2'].map((name) => iconsIn(workspaceButton(page, name)))))
      .toEqual(wanted);
  await open(desktop, 'Red');
  const green = await open(desktop, 'Green');
  const blue = await open(desktop, 'Blue');
  await expectIcons([RED, GREEN, BLUE], []);
  expect(await iconsIn(page.locator('.title'))).toEqual([BLUE]);

  await desktop.i3(`[id=${blue}] move to workspace 2`);
  await expectIcons([RED, GREEN], [BLUE]);
  await desktop.i3(`[id=${blue}] move to workspace 1; [id=${green}] move to workspace 2`);
  await expectIcons([RED, BLUE], [GREEN]);
  await desktop.i3(`[id=${blue}] move scratchpad`);
  await expectIcons([RED], [GREEN]);
  await desktop.i3('scratchpad show');
  await expectIcons([RED, BLUE], [GREEN]);
  await desktop.i3(`[id=${blue}] sticky enable`);
  await expectIcons([RED], [GREEN]);
  await desktop.i3(`[id=${red}] move to workspace 2; [id=${green}] kill`);
  await expectIcons([RED], [RED]);

  await desktop.i3('restart').catch(() => {});
  await open(desktop, 'Green');
  await expectIcons([RED, GREEN], [RED]);
});

test('icons follow a swap with a hidden workspace, and with another output', async ({ startDesktop }) => {
  const desktop = await startDesktop({ files: PROGRAMS, monitors: TWO_MONITORS });
  await desktop.i3('focus output R');
  const blue = await open(desktop, 'Blue');
  await desktop.i3('focus output L; workspace 3');
  const green = await open(desktop, 'Green');
  await desktop.i3('workspace 1');
  const red = await open(desktop, 'Red');
  const bar = await Bar.launch(desktop, {
    config: configWith('workspace_icons = true\nall_workspaces = true'),
  });
  const list = (await bar.page()).locator('.workspaces');
  await expect.poll(() => iconsIn(list)).toEqual([RED, BLUE, GREEN]);

  for (const [first, second, icons] of [
    [red, blue, [BLUE, RED, GREEN]],
    [red, green, [BLUE, GREEN, RED]],
  ] as const) {
    // By the time a list shows, no earlier question to i3 is left that could see the swap by chance.
    await desktop.movePointer(...middle(await bar.screenArea(workspaceButton(list.page(), '1'))));
    await expect.poll(() => floating(desktop, 'tooltip')).toHaveLength(1);
    await desktop.i3(`[id=${first}] swap container with id ${second}`);
    await expect.poll(() => iconsIn(list)).toEqual(icons);
    await desktop.movePointer(900, 5);
    await expect.poll(() => floating(desktop, 'tooltip')).toEqual([]);
  }
});

test('a window may set its icon late, break it, and change its class', async ({ desktop, launchBar }) => {
  const page = await (await launchBar({ config: configWith('workspace_icons = true') })).page();
  const window = await open(desktop, 'Unheard-of');
  const icons = () => iconsIn(workspaceButton(page, '1'));
  const setIcon = (...words: number[]) =>
    desktop.run(
      'xprop',
      '-id',
      `${window}`,
      '-f',
      '_NET_WM_ICON',
      '32c',
      '-set',
      '_NET_WM_ICON',
      words.join(),
    );
  await expect.poll(icons).toEqual(['none']);

  await setIcon(4, 4, ...Array(16).fill(0xff1280f0));
  expect(await shown(desktop, '#1280f0')).toMatchObject({ width: 16, height: 16 });
  await setIcon(500, 500, 1, 2, 3);
  await expect.poll(icons).toEqual(['none']);
  await desktop.run('xdotool', 'set_window', '--class', 'Green', `${window}`);
  await expect.poll(icons).toEqual([GREEN]);
});

test('a flood of titles asks for no tree, and the list under the pointer keeps up', async ({
  desktop,
  launchBar,
}) => {
  const flood = `until [ -e go ]; do sleep 0.1; done; for n in $(seq 300); do printf '\\033]2;<b>%s</b>\\007' $n; sleep 0.005; done`;
  await open(desktop, 'Green', 'notes');
  await open(desktop, 'Red', 'shell', `cd ${desktop.home}; ${flood}; exec sleep infinity`);
  const socket = await countingSocket(desktop);
  const bar = await launchBar({ config: ICONS, socket: socket.path });
  const button = workspaceButton(await bar.page(), '1');
  await expect.poll(() => iconsIn(button)).toEqual([GREEN, RED]);
  await desktop.movePointer(...middle(await bar.screenArea(button)));
  const list = (await bar.pageWith('.window-list')).locator('.window-list-row');
  await expect(list).toHaveText(['notes', 'shell']);
  expect(await iconsIn(list)).toEqual([GREEN, RED]);

  const treesBefore = socket.trees;
  expect(treesBefore).toBeGreaterThan(1);
  desktop.write('go', '');
  await expect(list).toHaveText(['notes', '<b>300</b>'], { timeout: 30_000 });
  await expect(button.page().locator('.title')).toHaveText('<b>300</b>');
  expect(socket.trees).toBe(treesBefore);
  await desktop.movePointer(600, 500);
  await expect.poll(() => floating(desktop, 'tooltip')).toEqual([]);
});

test('while icons are off, their code is not loaded and i3 is not asked', async ({ desktop, launchBar }) => {
  const socket = await countingSocket(desktop);
  const bar = await launchBar({ config: configWith(''), socket: socket.path });
  const page = await bar.page();
  const loadedParts = () =>
    bar.inMain(({ ipcMain }) => ipcMain.eventNames().filter((name) => name === 'programs:action'));
  await open(desktop, 'Red');
  await expect(page.locator('.title')).toHaveText('Red');
  expect([socket.trees, socket.connections, await loadedParts()]).toEqual([1, 1, []]);

  for (let round = 0; round < 2; round++) {
    desktop.write('.config/lintel/config.toml', ICONS);
    await expect.poll(() => iconsIn(page.locator('.bar'))).toEqual([RED, RED]);
    expect(await loadedParts()).toHaveLength(1);
    desktop.write('.config/lintel/config.toml', configWith(''));
    await expect.poll(() => iconsIn(page.locator('.bar'))).toEqual([]);
    await expect.poll(() => socket.connections).toBe(1);
  }
});

for (const [dpi, font, side] of [
  [192, 'Inter 10', 32],
  [96, 'Inter 20', 32],
] as const) {
  test(`at ${dpi} dpi with ${font}, the image of ${side} pixels is drawn pixel for pixel`, async ({
    startDesktop,
  }) => {
    const desktop = await startDesktop({ dpi });
    for (const [size, color] of [
      [16, RED],
      [32, GREEN],
      [64, BLUE],
    ]) {
      const path = desktop.write(`.local/share/icons/hicolor/${size}x${size}/apps/sized.png`, '');
      await desktop.run('convert', '-size', `${size}x${size}`, `xc:${color}`, `png32:${path}`);
    }
    await open(desktop, 'Sized');
    await Bar.launch(desktop, { config: configWith(`workspace_icons = true\nfont = "${font}"`) });
    await expect.poll(() => findColor(desktop, GREEN)).toMatchObject({ width: side, height: side });
  });
}

test('short of room, icons go before names do, and come back', async ({ desktop, launchBar }) => {
  for (const name of ['Red', 'Green', 'Blue']) await open(desktop, name);
  const persistent = (count: number) =>
    configWith(
      `workspace_icons = true\nworkspace_icons_max = 2\npersistent_workspaces = ${JSON.stringify(Array.from({ length: count }, (_, index) => `${index + 2}`))}`,
    );
  const page = await (await launchBar({ config: persistent(1) })).page();
  const button = workspaceButton(page, '1');
  await expect.poll(() => iconsIn(button)).toEqual([RED, GREEN]);
  await expect(button.locator('.workspace-more')).toHaveText('+1');

  desktop.write('.config/lintel/config.toml', persistent(60));
  await expect.poll(() => iconsIn(button)).toEqual([]);
  await expect(button).toBeInViewport({ ratio: 1 });
  await expect(page.getByText('noon')).toBeInViewport({ ratio: 1 });
  desktop.write('.config/lintel/config.toml', persistent(1));
  await expect.poll(() => iconsIn(button)).toEqual([RED, GREEN]);
});
