import { expect, test } from '../fixtures';
import { scriptedLine } from '../scripted-line';
import { messagesIn, until } from '../testbed';
import { hexColor } from '../testbed/pixels';
import { drawDisc } from '../tray/clients';
import {
  barBlock,
  BLUE,
  CONFIG,
  focusedWorkspace,
  GREEN,
  launch,
  LEFT,
  MIXED,
  output,
  paint,
  RED,
  reserved,
  RIGHT,
  said,
  SHEET,
  still,
  WALLPAPER,
} from './scene';

// Lines of one device pixel, which any scaling would smear.
const STRIPES = `.block { width: 40px; height: 20px; flex: none; padding: 0; border-radius: 0; color: transparent !important;
  background: repeating-linear-gradient(90deg, ${RED} 0 var(--device-pixel), ${BLUE} 0 calc(2 * var(--device-pixel))) !important }`;

test('each output has a sharp bar at its own scale, through rescaling, rotation and plugging', async ({
  startSway,
}) => {
  const sway = await startSway({
    outputs: MIXED,
    config: barBlock(),
    files: { [CONFIG]: still('height = 30'), [SHEET]: STRIPES },
  });
  const stripesOn = async (name: string) => {
    const [box, { pixels, width }] = [await sway.findColor(RED, name), await sway.shot(name)];
    const start = box && (box.y + 2) * width + box.x;
    const row = box ? [...pixels.subarray(start, start! + box.width + 1)].map(hexColor) : [];
    return row.every((color, index) => color === (index % 2 ? BLUE : RED)) && [row.length, box?.height];
  };
  expect(await reserved(sway)).toEqual([30, 30]);
  await expect.poll(() => stripesOn(LEFT)).toEqual([40, 20]);
  await expect.poll(() => stripesOn(RIGHT)).toEqual([80, 40]);

  await sway.msg(`output ${RIGHT} mode 1200x900 scale 1.5`);
  await expect.poll(() => stripesOn(RIGHT)).toEqual([60, 30]);
  await sway.msg(`output ${LEFT} transform 90`);
  await expect.poll(async () => (await sway.findColor(RED))?.x).toBeLessThan(600);
  await expect.poll(() => stripesOn(LEFT)).toEqual([40, 20]);

  await sway.msg(`output ${LEFT} transform 0 mode 1600x1200 scale 2`);
  await expect.poll(() => stripesOn(LEFT)).toEqual([80, 40]);
  await expect.poll(() => stripesOn(RIGHT)).toEqual([60, 30]);

  await sway.msg('create_output');
  await expect.poll(() => reserved(sway)).toEqual([30, 30, 30]);
  expect(messagesIn(sway.log())).toEqual([]);
});

// A headless output cannot be taken away, but one that is a window in another sway can.
test('an output that is unplugged with its popover open takes only its own bar along', async ({
  startSway,
}) => {
  // Tiled, the output that stays would grow, and be without a bar for a moment.
  const outer = await startSway({ config: 'for_window [title="WL-"] floating enable' });
  const sway = await startSway({
    outputs: ['', ''],
    within: outer,
    config: barBlock(),
    files: { [CONFIG]: '[bar]\nheight = 30\n[[block]]\ntype = "time"\n', [SHEET]: paint('.popup', BLUE) },
  });
  await expect.poll(() => reserved(sway)).toEqual([30, 30]);
  await sway.msg('focus output WL-2');
  await sway.lintel('msg', 'popover', 'time');
  await sway.middleOf(BLUE, 'WL-2');
  const [{ current_mode }] = await sway.query('get_outputs');
  await outer.msg('[title=WL-2] kill');
  await expect.poll(() => reserved(sway)).toEqual([30]);
  expect(await sway.query('get_outputs')).toMatchObject([{ current_mode }]);
  await sway.lintel('msg', 'popover', 'time');
  await sway.middleOf(BLUE, 'WL-1');
  expect(messagesIn(sway.log())).toEqual([]);
});

test('every style takes a click in the corner of the screen, and shows the wallpaper where it has no ground', async ({
  startSway,
}) => {
  const sway = await startSway({
    outputs: [output()],
    config: barBlock(),
    files: { [CONFIG]: still(), [SHEET]: paint('.block', GREEN) },
  });
  const styles = { flat: false, floating: true, islands: true, powerline: false };
  for (const [index, [style, hasMargin]] of Object.entries(styles).entries()) {
    const color = `#00ff0${index + 1}`;
    await sway.msg('workspace 2');
    sway.write(CONFIG, still(`style = "${style}"\npersistent_workspaces = ["1"]`));
    sway.write(SHEET, paint(`.bar[data-style=${style}] .block`, color));
    await sway.middleOf(color);
    await expect.poll(async () => hexColor((await sway.shot()).pixels[400]!) === WALLPAPER).toBe(hasMargin);
    await sway.click(0, 0);
    await expect.poll(() => focusedWorkspace(sway)).toBe('1');
  }
});

test('the gaps between islands let clicks through, and a translucent bar is blended', async ({
  startSway,
}) => {
  const sway = await startSway({
    outputs: [output()],
    config: `${barBlock('position top\nmode overlay')}\ndefault_border none\nbindsym --whole-window button2 exec echo window >> ~/said`,
    files: {
      [CONFIG]: still('style = "islands"', 'on_middle_click = "echo bar >> ~/said"'),
      [SHEET]: paint('.block', GREEN),
    },
  });
  await sway.openWindow();
  const [x, y] = await sway.middleOf(GREEN);
  expect(await sway.freeRoom()).toMatchObject([{ y: 0 }]);
  await sway.click(400, y, 2);
  await expect.poll(() => said(sway)).toEqual(['window']);
  await sway.click(x, y, 2);
  await expect.poll(() => said(sway)).toEqual(['window', 'bar']);

  await sway.msg('kill');
  sway.write(CONFIG, still('background = "#00000080"'));
  await expect
    .poll(async () => hexColor((await sway.shot()).pixels[800 * 5 + 400]!))
    .toMatch(/^#(0f|10)(1f|20)(2f|30)$/);
});

test("the bar block's settings hold, and its status command gets clicks in sway's units", async ({
  startSway,
}) => {
  const sway = await startSway({ outputs: MIXED, files: { [CONFIG]: '[bar]\n' } });
  const line = scriptedLine(sway, [{ name: 'a', full_text: ' ', min_width: 100, background: GREEN }]);
  const script = sway.write('status', `#!/bin/sh\n${line.setting.replace('status_command ', '')}\n`);
  sway.writeConfig(
    barBlock(
      `position bottom\noutput ${RIGHT}\nheight 40\ngaps 10\nstatus_command ${script}\ncolors {\nbackground ${BLUE}\n}\nbindsym button8 exec echo back >> ~/said`,
    ),
  );
  await sway.msg('reload');
  const [x, y] = await sway.middleOf(GREEN, RIGHT);
  expect(await sway.findColor(BLUE, RIGHT)).toEqual({ x: 20, y: 1100, width: 1560, height: 80 });
  await expect.poll(() => sway.freeRoom()).toMatchObject([{ height: 600 }, { height: 540 }]);

  for (const button of [1, 2, 3, 4, 5, 9]) {
    await sway.click(x, y, button);
    await expect.poll(() => line.clicks().at(-1)?.button).toBe(button);
  }
  expect(line.clicks()).toHaveLength(6);
  const [click] = line.clicks();
  expect(Math.hypot(click.x - x, click.y - y)).toBeLessThan(2.5);
  expect(click.relative_x / click.width).toBeCloseTo(0.5, 1);
  await sway.click(1100, y, 8);
  await expect.poll(() => said(sway)).toEqual(['back']);
});

test('a hidden bar comes up for its modifier, a binding mode, an urgent workspace and the pointer', async ({
  startSway,
}) => {
  const sway = await startSway({
    outputs: [output()],
    config: `${barBlock('position top\nmode hide\nhidden_state show\nmodifier Shift')}\nmode resize {\nbindsym Escape mode default\n}`,
    files: { [CONFIG]: still('reveal = true'), [SHEET]: paint('.block', GREEN) + paint('.mode', RED) },
  });
  const isUp = async () => (await sway.findColor(GREEN)) !== undefined;
  const showsBetween = async (begin: () => unknown, end: () => unknown) => {
    await begin();
    await expect.poll(isUp).toBe(true);
    expect(await sway.freeRoom()).toMatchObject([{ y: 0, height: 600 }]);
    await end();
    await expect.poll(isUp).toBe(false);
  };
  await showsBetween(
    () => sway.movePointer(400, 300),
    () => sway.msg('bar main hidden_state hide'),
  );
  const typist = sway.spawn('wtype', ['-M', 'shift', '-', '-m', 'shift']);
  await showsBetween(
    () => {},
    () => typist.stdin!.end(),
  );
  await showsBetween(
    () => sway.msg('mode resize').then(() => sway.middleOf(RED)),
    () => sway.msg('mode default'),
  );
  await sway.openWindow();
  await showsBetween(
    () => sway.msg('workspace 2; [title=window] urgent enable'),
    () => sway.msg('[title=window] urgent disable'),
  );
  await showsBetween(
    () => sway.movePointer(400, 0),
    () => sway.movePointer(400, 300),
  );
});

test("workspaces take clicks and the wheel, and show the title and the icon of a window's app_id", async ({
  startSway,
}) => {
  const sway = await startSway({
    outputs: [output()],
    files: { [SHEET]: paint('[data-workspace="1"]', BLUE) },
  });
  await drawDisc(sway, '.local/share/icons/hicolor/64x64/apps/org.example.Notes.png', RED);
  await sway.openWindow('first');
  await sway.msg('workspace "2: a;b"');
  await sway.openWindow('<b>second</b>', undefined, 'org.example.Notes');
  const frame = await (
    await launch(sway, still('workspace_icons = true\nworkspace_tooltip = false'))
  ).pageWith('.bar');
  await expect(frame.locator('.title')).toHaveText('<b>second</b>');

  const first = await sway.middleOf(BLUE);
  await sway.click(...first);
  await expect(frame.locator('.title')).toHaveText('first');
  await sway.click(...(await sway.middleOf(RED)));
  await expect.poll(() => focusedWorkspace(sway)).toBe('2: a;b');
  await expect(frame.locator('.title')).toHaveText('<b>second</b>');
  await sway.click(...first, 4);
  await expect.poll(() => focusedWorkspace(sway)).toBe('1');
  await sway.msg('kill');
  await expect(frame.locator('.title')).toHaveText('');
  await sway.msg('[app_id=Notes] kill');
  await until('the icon to go', async () => !(await sway.findColor(RED)));
});
