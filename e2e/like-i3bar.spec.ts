import { Bar, until } from './testbed';
import { expect, test } from './fixtures';
import { scriptedLine, showLine } from './scripted-line';
import { findColor } from './testbed/screen';
import { focusedWorkspace, quoted, workspaceButton } from './workspaces';

/** Real i3bar on a scripted line. */
async function showInI3bar(desktop, blocks, settings = '') {
  const line = scriptedLine(desktop, blocks);
  desktop.writeI3Config(`bar {\n id real\n${line.setting}\n${settings}\n}`);
  await desktop.i3('reload');
  const i3bar = desktop.spawn('i3bar', ['--bar_id=real', `--socket=${desktop.i3Socket}`]);
  const close = async () => {
    i3bar.kill();
    await until('i3bar to end', async () => (await desktop.docks()).length === 0);
  };
  return { line, close };
}

test("clicks are i3bar's, with every modifier and button", async ({ desktop }) => {
  await desktop.run('xmodmap', '-e', 'add mod3 = Scroll_Lock');
  const blocks = [{ name: 'a "b"', instance: '0', full_text: ' ', min_width: 100, background: '#005577' }];
  const held = ['Shift_L', 'Control_L', 'Alt_L', 'Super_L', 'ISO_Level3_Shift'];
  const presses = [
    ...[1, 2, 3, 4, 5, 6, 7, 8, 9, 10].map((button) => `click ${button}`),
    ...held.map((key) => `keydown ${key} click 3 WAIT keyup ${key}`),
    ...['Shift_L', 'Control_L'].map((key) => `keydown ${key} click 4 WAIT keyup ${key}`),
    'key Num_Lock Caps_Lock Scroll_Lock keydown Shift_L click 1 WAIT keyup Shift_L',
    'click 5',
    'click 10 WAIT key Num_Lock Caps_Lock Scroll_Lock',
  ];
  const clickThrough = async (line) => {
    const area = await until('the block', () => findColor(desktop, '#005577'));
    await desktop.movePointer(area.x + 31, 7);
    for (const [index, press] of presses.entries()) {
      const [before, after] = press.split(' WAIT ');
      await desktop.run('xdotool', ...before.split(' '));
      await expect.poll(() => line.clicks(), press).toHaveLength(index + 1);
      if (after) await desktop.run('xdotool', ...after.split(' '));
    }
    // The two bars differ in their height, and in where the line ends.
    return line
      .input()
      .replaceAll(`x":${area.x + 31},`, 'x":X,')
      .replaceAll(/"height":\d+/g, '"height":H');
  };

  const real = await showInI3bar(desktop, blocks, 'position top');
  const expected = await clickThrough(real.line);
  for (const modifier of ['Mod2', 'Mod3', 'Mod5']) expect(expected).toContain(modifier);
  await real.close();
  expect(await clickThrough((await showLine(desktop, blocks, 'position top')).line)).toBe(expected);
});

test('bindings take any button, but not on a line that wants clicks', async ({ desktop }) => {
  const bindings = [
    'button10 workspace down',
    '--release button10 workspace up',
    '--release button3 workspace no',
  ];
  const blocks = [
    { name: 'a', full_text: 'a' },
    { name: 'b', full_text: 'b' },
  ];
  await desktop.i3('open; workspace 2');
  const { bar, page, line, block } = await showLine(
    desktop,
    blocks,
    bindings.map((each) => `bindsym ${each}`).join('\n'),
  );
  await bar.click(page.locator('.gap').first(), 4);
  await bar.click(block('a'), 3);
  await bar.click(block('b'), 10);
  await expect.poll(() => line.clicks()).toMatchObject([{ name: 'a' }, { name: 'b', button: 10 }]);
  expect(await focusedWorkspace(desktop)).toBe('2');

  await desktop.movePointer(600, (await desktop.docks())[0].y + 5);
  await desktop.run('xdotool', 'mousedown', '10');
  await expect.poll(() => focusedWorkspace(desktop)).toBe('down');
  await desktop.run('xdotool', 'mouseup', '10');
  await expect.poll(() => focusedWorkspace(desktop)).toBe('up');
});

test('a command block gets Num Lock and the tenth button', async ({ desktop, launchBar }) => {
  const bar = await launchBar({
    config: `[[block]]\ntype = "command"\nmode = "once"\ncommand = 'echo "got $BLOCK_BUTTON $BLOCK_MODIFIERS"'`,
  });
  const block = (await bar.page()).locator('.block');
  await expect.poll(() => desktop.docks()).toHaveLength(1);
  await desktop.key('Num_Lock');
  await bar.click(block, 10);
  await expect(block).toHaveText('got 10 Mod2');
});

for (const dpi of [110, 144, 192]) {
  test(`widths, gaps and borders are as wide as i3bar's at ${dpi} dpi`, async ({ startDesktop }) => {
    const desktop = await startDesktop({ dpi });
    const blocks = [
      {
        full_text: ' ',
        min_width: 201,
        background: '#005577',
        border: '#770055',
        border_left: 2,
        separator_block_width: 31,
      },
      { full_text: ' ', min_width: 50, background: '#557700', separator_block_width: 0 },
      { full_text: ' ', min_width: 50, background: '#775500' },
    ];
    const edges = async () => {
      const areas = [];
      for (const color of ['#770055', '#005577', '#557700', '#775500'])
        areas.push(await until(color, () => findColor(desktop, color)));
      return areas.map(({ x, width }) => [x - areas[0].x, width]);
    };
    const real = await showInI3bar(desktop, blocks);
    const expected = await edges();
    await real.close();
    await showLine(desktop, blocks);
    await expect.poll(edges).toEqual(expected);
  });
}

test("widths in Lintel's own config follow the scale", async ({ startDesktop }) => {
  const desktop = await startDesktop({ dpi: 192 });
  const bar = await Bar.launch(desktop, {
    config: '[[block]]\ntype = "time"\nformat = "x"\nmin_width = 200',
  });
  const block = (await bar.page()).locator('.block');
  await expect.poll(async () => (await bar.screenArea(block)).width).toBe(400);
});

test("without Xft.dpi the scale is the screen's, and follows it", async ({ desktop, launchBar }) => {
  await launchBar();
  const heights = async () => (await desktop.docks()).map(({ height }) => height);
  await expect.poll(heights).toEqual([28]);
  await desktop.run('xrandr', '--dpi', '192');
  await expect.poll(heights).toEqual([56]);
  await desktop.run('xrdb', '-nocpp', desktop.write('resources', 'Xft*dpi: 144\n'));
  await expect.poll(heights).toEqual([42]);
});

test('min_width is measured as markup if the block is markup', async ({ desktop }) => {
  const min_width = "<span foreground='#ff0000'><big>100%</big></span>";
  const { block } = await showLine(desktop, [
    { name: 'narrow', full_text: '7', markup: 'pango', min_width },
    { name: 'full', full_text: min_width, markup: 'pango' },
    { name: 'plain', full_text: '7', min_width },
  ]);
  const width = async (name) => (await block(name).boundingBox())!.width;
  await expect(block('narrow')).toHaveText('7');
  expect(await width('narrow')).toBe(await width('full'));
  expect(await width('plain')).toBeGreaterThan(200);
});

test('a workspace name is Pango markup, and a click still reaches it', async ({ desktop }) => {
  const name = "2:<span foreground='#ff8800'>web</span> <b>mail</b>";
  await desktop.i3(`workspace ${quoted(name)}; open; workspace "3:a <b> c"`);
  const { bar, page } = await showLine(desktop, [], 'strip_workspace_numbers yes');
  const button = workspaceButton(page, name);
  expect(await page.locator('.workspace').allInnerTexts()).toEqual(['web mail', 'a <b> c']);
  await expect(button.getByText('web')).toHaveCSS('color', 'rgb(255, 136, 0)');
  await expect(button).toHaveAccessibleName('2:web mail');
  await bar.click(button);
  await expect.poll(() => focusedWorkspace(desktop)).toBe(name);
});

test('each text runs in the direction of its first letter', async ({ desktop }) => {
  const hebrew = '3 הודעות!';
  await desktop.i3(`rename workspace to "${hebrew}"`);
  await desktop.run('xdotool', 'set_window', '--name', hebrew, `${await desktop.openWindow()}`);
  const blocks = [
    { name: 'rtl', full_text: hebrew },
    { name: 'ltr', full_text: '3 new הודעות!' },
  ];
  const { page, block } = await showLine(
    desktop,
    blocks,
    '',
    `mode "${hebrew}" {\n bindsym Escape mode default\n}`,
  );
  await desktop.i3(`mode "${hebrew}"`);
  const startsAtRight = (element) => {
    const text = document.createTreeWalker(element, NodeFilter.SHOW_TEXT).nextNode() as Text;
    const placeOf = (at) => {
      const range = new Range();
      range.setStart(text, at);
      range.setEnd(text, at + 1);
      return range.getBoundingClientRect().x;
    };
    return placeOf(0) > placeOf(text.length - 1);
  };
  for (const part of ['.workspace', '.mode', '.title', '[data-name=rtl]'])
    expect(await page.locator(part).evaluate(startsAtRight), part).toBe(true);
  expect(await block('ltr').evaluate(startsAtRight)).toBe(false);
});

test('a border on one side leaves the text in line with the rest', async ({ desktop }) => {
  const { page } = await showLine(desktop, [
    { full_text: 'plain' },
    { full_text: 'under', border: '#ff0000', border_top: 0, border_bottom: 4 },
    { full_text: 'over', border: '#ff0000', border_top: 4, border_bottom: 0 },
  ]);
  await expect(page.locator('.block-text')).toHaveCount(3);
  const tops = await page
    .locator('.block-text')
    .evaluateAll((texts) => texts.map((text) => text.getBoundingClientRect().y));
  expect(new Set(tops).size).toBe(1);
});
