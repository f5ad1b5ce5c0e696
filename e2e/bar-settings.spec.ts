import { TWO_MONITORS } from './testbed';
import { expect, test } from './fixtures';
import { barBlock, focusedWorkspace, workspaceButton } from './workspaces';

const MODE = 'mode --pango_markup "<b>size</b>" {\n bindsym Escape mode default\n}\n';

test.use({ desktopOptions: { monitors: TWO_MONITORS, i3Config: barBlock() } });

const reloadWith = async (desktop, settings) => {
  desktop.writeI3Config(MODE + barBlock(settings));
  await desktop.i3('reload');
};

test('position and output follow a reload', async ({ desktop, launchBar }) => {
  await launchBar({ barId: 'main' });
  const places = async () => (await desktop.docks()).map(({ output, edge }) => `${output} ${edge}`);
  await expect.poll(places).toEqual(['L bottom', 'R bottom']);
  for (const [settings, expected] of [
    ['position top', ['L top', 'R top']],
    ['output R', ['R bottom']],
    ['output primary', ['L bottom']],
    ['output nonprimary\nposition top', ['R top']],
    ['output elsewhere', []],
    ['output L\noutput R', ['L bottom', 'R bottom']],
  ] as const) {
    await reloadWith(desktop, settings);
    await expect.poll(places).toEqual(expected);
  }
});

test('font, padding and colours follow a reload, and the rest keeps the theme', async ({
  desktop,
  launchBar,
}) => {
  await desktop.i3('focus output L');
  const bar = await launchBar({ barId: 'main' });
  const [left, right] = [await bar.page('L'), await bar.page('R')];
  await reloadWith(
    desktop,
    `font pango:DejaVu Sans Mono Bold 15
     padding 1 20 3 40
     colors {
       background #102030
       focused_background #203040
       statusline #aabbcc
       focused_statusline #bbccdd
       focused_workspace #010101 #020202 #030303
       active_workspace #040404 #050505 #060606
       binding_mode #070707 #080808 #090909
     }`,
  );

  await expect(left.locator('.bar')).toHaveCSS('font-size', '20px');
  await expect(left.locator('.bar')).toHaveCSS('font-family', /^"DejaVu Sans Mono"/);
  await expect(left.locator('.bar')).toHaveCSS('font-weight', '700');
  await expect(left.locator('.bar')).toHaveCSS('padding', '1px 20px 3px 40px');
  await expect
    .poll(() => desktop.docks())
    .toMatchObject([
      { height: 42, y: 1038 },
      { height: 42, y: 1038 },
    ]);
  await expect.poll(() => desktop.pixel(700, 1079)).toBe('#203040');
  await expect.poll(() => desktop.pixel(2600, 1079)).toBe('#102030');
  await expect(left.locator('.block[data-name=time]')).toHaveCSS('color', 'rgb(187, 204, 221)');
  await expect(right.locator('.block[data-name=time]')).toHaveCSS('color', 'rgb(170, 187, 204)');

  await desktop.i3('mode "<b>size</b>"');
  await expect(left.locator('.mode .span')).toHaveCSS('font-weight', '700');
  for (const [element, first] of [
    [left.locator('.workspace-label'), 1],
    [right.locator('.workspace-label'), 4],
    [left.locator('.mode'), 7],
  ] as const) {
    for (const [index, property] of ['border-color', 'background-color', 'color'].entries()) {
      await expect(element).toHaveCSS(
        property,
        `rgb(${Array(3)
          .fill(first + index)
          .join(', ')})`,
      );
    }
  }
  await expect(left.locator('html')).toHaveAttribute('data-theme', 'dark');
});

test('the workspace and separator settings follow a reload', async ({ desktop, launchBar }) => {
  await desktop.i3('focus output L; workspace "3: mail"');
  const page = await (await launchBar({ barId: 'main' })).page('L');
  const label = page.locator('.workspace-label');
  await expect(label).toHaveText('3: mail');

  await reloadWith(desktop, 'strip_workspace_numbers yes\nworkspace_min_width 120\nseparator_symbol ":|:"');
  await expect(label).toHaveText('mail');
  await expect(label).toHaveCSS('width', '120px');
  await expect(page.locator('.gap').first()).toHaveText(':|:');

  await reloadWith(desktop, 'strip_workspace_name yes\nbinding_mode_indicator no');
  await desktop.i3('mode "<b>size</b>"; workspace "4: chat"');
  await expect(label).toHaveText('4');
  await expect(page.locator('.mode')).toHaveCount(0);

  await reloadWith(desktop, 'workspace_buttons no');
  await expect(label).toHaveCount(0);
});

test('a bindsym replaces what the button did', async ({ desktop, launchBar }) => {
  await reloadWith(
    desktop,
    'bindsym button1 workspace pressed\nbindsym --release button3 workspace released\nbindsym button5 workspace scrolled\nbindsym button8 workspace thumb',
  );
  const bar = await launchBar({ barId: 'main' });
  await expect.poll(() => desktop.docks()).toHaveLength(2);
  await bar.click(workspaceButton(await bar.page('R'), '2'));
  await expect.poll(() => focusedWorkspace(desktop)).toBe('pressed');
  for (const [button, workspace] of [
    [3, 'released'],
    [5, 'scrolled'],
    [8, 'thumb'],
  ] as const) {
    await desktop.click(700, 1079, button);
    await expect.poll(() => focusedWorkspace(desktop)).toBe(workspace);
  }
});

test("Lintel's own config wins, and can add workspaces", async ({ desktop, launchBar }) => {
  await reloadWith(
    desktop,
    'position bottom\nfont pango:monospace 20\nworkspace_buttons no\ncolors {\nbackground #ff0000\n}',
  );
  const config = `[bar]
position = "top"
height = 20
font = "Sans 9"
theme = "nord"
workspace_buttons = true
all_workspaces = true
persistent_workspaces = ["1", "3", "music"]`;
  const bar = await launchBar({ barId: 'main', config });
  const page = await bar.page('R');
  await expect
    .poll(() => desktop.docks())
    .toMatchObject([
      { edge: 'top', height: 20 },
      { edge: 'top', height: 20 },
    ]);
  await expect(page.locator('.bar')).toHaveCSS('font-size', '12px');
  await expect.poll(() => desktop.pixel(700, 0)).toBe('#2e3440');
  await expect(page.locator('.workspace')).toHaveText(['1', '2', '3', 'music']);
  await bar.click(workspaceButton(page, 'music'));
  await expect.poll(() => focusedWorkspace(desktop)).toBe('music');
});

test('several bar blocks each get their own Lintel', async ({ startDesktop }) => {
  const desktop = await startDesktop({
    monitors: TWO_MONITORS,
    i3Config:
      'bar {\n i3bar_command lintel\n position top\n}\nbar {\n i3bar_command lintel\n output R\n tray_output none\n}',
  });
  const places = async () =>
    (await desktop.docks()).map(({ output, edge, windowClass }) => `${output} ${edge} ${windowClass}`);
  await expect.poll(places).toEqual(['L top lintel', 'R top lintel', 'R bottom lintel']);
  expect(await desktop.lintel('msg', 'hide')).toMatchObject({ status: 0 });
  await expect.poll(places).toEqual([]);
});
