import { expect, test } from '../fixtures';
import { messagesIn, until } from '../testbed';
import { boxOf } from '../testbed/pixels';
import { drawDisc, startIndicator } from '../tray/clients';
import {
  barBlock,
  BLUE,
  CONFIG,
  GREEN,
  launch,
  MIXED,
  output,
  paint,
  RED,
  reserved,
  RIGHT,
  said,
  SHEET,
  still,
} from './scene';

const POPUP = `.popup { border-color: ${BLUE}; border-radius: 0 }\n`;
const menu = (bar = '') => `[bar]\ntheme = "dark"\n${bar}\n[[block]]\ntype = "menu"\nentries = [
  ${['a', 'b', 'c'].map((name) => `{ label = "${name}", command = "echo ${name} >> ~/said" }`).join(', ')}]\n`;

// Electron's page takes the scale of the first output, which must not matter.
for (const [position, outputs] of Object.entries({
  top: MIXED,
  bottom: [output('mode 1600x1200 scale 2 pos 0 0'), MIXED[1]!],
})) {
  test(`a popover of a ${position} bar takes the mouse and the keys, and gives the focus back`, async ({
    startSway,
  }) => {
    const sway = await startSway({
      outputs,
      config: barBlock(`position ${position}`),
      files: {
        [CONFIG]: menu(),
        [SHEET]: POPUP + paint('.block', GREEN) + paint('.popup button:focus', RED),
      },
    });
    await sway.msg(`focus output ${RIGHT}`);
    await sway.openWindow('typed', 'cat >> ~/said');
    const block = await sway.middleOf(GREEN, RIGHT);
    const open = async () => {
      await sway.click(...block);
      return sway.middleOf(RED, RIGHT);
    };
    const closed = () => until('the popover to close', async () => !(await sway.findColor(BLUE, RIGHT)));

    await open();
    const box = (await sway.findColor(BLUE, RIGHT))!;
    const [, room] = await sway.freeRoom();
    const gap = position === 'top' ? box.y / 2 - room!.y : room!.height - (box.y + box.height) / 2;
    expect(gap).toBeGreaterThanOrEqual(4);
    expect(gap).toBeLessThanOrEqual(5);
    await sway.type('-k', 'Down', '-k', 'Return');
    await expect.poll(() => said(sway)).toEqual(['b']);
    await closed();

    await sway.click(...(await open()));
    await expect.poll(() => said(sway)).toEqual(['b', 'a']);
    await closed();

    const ways = [
      () => sway.type('-k', 'Escape'),
      () => sway.click(900, 300),
      () => sway.click(100, 300),
      () => sway.click(...block),
    ];
    for (const leave of ways) {
      await open();
      await leave();
      await closed();
    }
    await sway.msg(`focus output ${RIGHT}`);
    await open();
    await sway.type('-k', 'Escape');
    await closed();
    await sway.type('back', '-k', 'Return');
    await expect.poll(() => said(sway)).toEqual(['b', 'a', 'back']);
    expect(messagesIn(sway.log())).toEqual([]);
  });
}

test("a popover types in the user's layout, with dead keys, and repeats a held key", async ({
  startSway,
}) => {
  const sway = await startSway({ outputs: [output()], files: { [SHEET]: POPUP } });
  const bar = await launch(sway, '[[block]]\ntype = "time"\n');
  await sway.lintel('msg', 'popover', 'time');
  await sway.middleOf(BLUE);
  const frame = await bar.pageWith('.popup');
  // No popover has a field for text of its own.
  await frame
    .locator('.popup')
    .evaluate((popup) => popup.appendChild(document.createElement('input')).focus());
  const field = frame.locator('input');
  await sway.type('aZ 7+жé字', '-k', 'dead_circumflex', '-k', 'o', '-k', 'x', '-k', 'BackSpace');
  await expect(field).toHaveValue('aZ 7+жé字ô');

  await field.evaluate((input) =>
    input.addEventListener('keydown', ({ repeat }) => (input.title += +repeat)),
  );
  const held = sway.spawn('wtype', ['-P', 'BackSpace', '-']);
  await expect(field).toHaveValue('');
  // A question takes no answer from a key that repeats.
  await expect(field).toHaveAttribute('title', /^01{8,}$/);
  held.stdin!.end();
});

test('a tooltip shows, and the pointer has the shape that the page asks for', async ({ startSway }) => {
  const sway = await startSway({
    outputs: [output()],
    config: barBlock(),
    files: {
      [CONFIG]: still('', 'tooltip = "hello"'),
      [SHEET]: paint('.block', GREEN) + paint('.tooltip', BLUE),
    },
  });
  const [x, y] = await sway.middleOf(GREEN);
  await sway.movePointer(x, y);
  const [tipX, tipY] = await sway.middleOf(BLUE);
  expect([Math.abs(tipX - x) < 20, tipY > y]).toEqual([true, true]);

  sway.write(SHEET, `${paint('.bar, .bar *', RED)} .bar { height: 80px; cursor: default }`);
  await sway.movePointer(400, 20);
  const pointer = async () => {
    const { pixels, width } = await sway.shot(undefined, '-c');
    const near = pixels
      .subarray(0, 60 * width)
      .map((pixel, at) => Number(Math.abs((at % width) - 400) < 40 && pixel !== 0xff0000));
    return boxOf({ pixels: near, width }, '#000001');
  };
  // An arrow hangs from its tip, and a text cursor lies around its middle.
  await expect.poll(async () => (await pointer())?.y).toBeGreaterThanOrEqual(17);
  sway.write(SHEET, `${paint('.bar, .bar *', RED)} .bar { height: 80px } * { cursor: text !important }`);
  let moves = 0;
  await expect
    .poll(async () => (await sway.movePointer(400 + (moves++ % 2), 20), await pointer())?.y)
    .toBeLessThan(15);
});

test('a tray icon shows, and its menu works', async ({ startSway }) => {
  const sway = await startSway({
    outputs: [output()],
    config: barBlock(),
    files: { [CONFIG]: still(), [SHEET]: POPUP },
  });
  await reserved(sway);
  await drawDisc(sway, 'own/hicolor/64x64/status/calm.png', GREEN);
  const app = startIndicator(sway, 'calm', `${sway.home}/own`);
  const icon = await sway.middleOf(GREEN);
  await sway.click(...icon, 4);
  await expect.poll(() => app.said).toEqual(['scrolled up']);
  await sway.click(...icon, 3);
  await expect.poll(async () => (await sway.findColor(BLUE))?.height).toBeGreaterThan(60);
  const { x, y } = (await sway.findColor(BLUE))!;
  await sway.click(x + 40, y + 18);
  await expect.poll(() => app.said.at(-1)).toBe('chose _Open');
});

test("the network's popover copies an address", async ({ startSway }) => {
  const sway = await startSway({
    outputs: [output('mode 800x900')],
    files: { [SHEET]: paint('.address:focus', RED) },
  });
  const bar = await launch(sway, '[[block]]\ntype = "network"\ninterface = "lo"\n');
  await expect.poll(async () => (await sway.lintel('msg', 'popover', 'network')).status).toBe(0);
  const address = (await bar.pageWith('.address')).locator('.address').first();
  await address.focus();
  const text = (await address.innerText()).split('/')[0];
  await sway.click(...(await sway.middleOf(RED)));
  await expect(address).toHaveAccessibleName(/^Copied/);
  await sway.type('-k', 'Escape');
  await expect.poll(() => sway.run('wl-paste').catch(() => '')).toBe(text);
});

test('the dashboard floats on the output that asks for it, and gives a fullscreen back', async ({
  startSway,
}) => {
  const sway = await startSway({
    outputs: MIXED,
    config: barBlock(),
    files: {
      [CONFIG]: still(),
      [SHEET]: `${paint('.dashboard-button', GREEN)} .dashboard { border: 0.5px solid ${RED} }`,
    },
  });
  const dashboard = async () => (await sway.windows()).find(({ app_id }) => app_id === 'lintel');
  const button = await sway.middleOf(GREEN, RIGHT);
  await sway.click(...button);
  await expect
    .poll(dashboard)
    .toMatchObject({ type: 'floating_con', focused: true, name: 'Lintel dashboard' });
  const [{ rect }, [, room]] = [(await dashboard())!, await sway.freeRoom()];
  expect([rect.x > room!.x, rect.y > room!.y, rect.y + rect.height < 600]).toEqual([true, true, true]);
  // It is drawn at the output's scale, so that a line of half a unit is one pixel.
  const redPixelsInRow = async () => {
    const { pixels, width } = await sway.shot(RIGHT);
    return pixels.subarray(600 * width, 601 * width).filter((pixel) => pixel === 0xff0000).length;
  };
  await expect.poll(redPixelsInRow).toBe(2);
  await sway.click(...button);
  await expect.poll(dashboard).toBeUndefined();

  for (const close of [() => sway.type('-k', 'Escape'), () => sway.msg('kill')]) {
    await sway.lintel('dashboard');
    await expect.poll(redPixelsInRow).toBe(2);
    await close();
    await expect.poll(dashboard).toBeUndefined();
  }

  await sway.openWindow();
  await sway.msg('fullscreen enable');
  await sway.lintel('dashboard');
  await expect.poll(dashboard).toMatchObject({ focused: true, visible: true });
  await sway.lintel('dashboard');
  await expect.poll(() => sway.windows()).toMatchObject([{ fullscreen_mode: 1 }]);
  expect(messagesIn(sway.log())).toEqual([]);
});

test('the on-screen display shows on the focused output, and goes', async ({ startSway }) => {
  const sway = await startSway({
    outputs: MIXED,
    audio: true,
    config: barBlock(),
    files: { [CONFIG]: still('osd = true\nosd_position = "center"'), [SHEET]: paint('.osd', BLUE) },
  });
  await reserved(sway);
  await sway.msg(`focus output ${RIGHT}`);
  let percent = 10;
  const box = await until('the display', async () => {
    await sway.run('pactl', 'set-sink-volume', 'speakers', `${(percent++ % 80) + 10}%`);
    return sway.findColor(BLUE, RIGHT);
  });
  expect(Math.hypot(box.x + box.width / 2 - 800, box.y + box.height / 2 - 600)).toBeLessThan(4);
  expect(await sway.findColor(BLUE)).toBeUndefined();
  await expect.poll(() => sway.findColor(BLUE, RIGHT)).toBeUndefined();
});
