import { Bar, setMonitors } from './testbed';
import { expect, test } from './fixtures';
import { showLine } from './scripted-line';
import { workspaceButton } from './workspaces';

const monitor = (width) => [{ name: 'L', x: 0, y: 0, width, height: 600 }];
const FONT = 'font pango:DejaVu Sans Mono 11';
const CLOCK = { name: 'clock', full_text: '12:30' };
const shownTexts = (page) => () => page.locator('.block:visible').allInnerTexts();
const many = (count) =>
  Array.from({ length: count }, (_, at) => ({ name: `b${at}`, full_text: `block number ${at}` }));

async function openOverflow(bar, button, desktop) {
  await bar.click(button);
  const popup = await bar.pageWith('.overflow');
  // It takes the keyboard once it is in its place.
  await expect
    .poll(() => desktop.run('xdotool', 'getwindowfocus', '-f').then(Number))
    .toBe(await bar.windowId(popup));
  return popup;
}

test.use({ desktopOptions: { monitors: monitor(1080) } });

test('the title goes whole before any block gives way', async ({ desktop }) => {
  await desktop.openWindow('Lintel and a long title');
  const { page, line } = await showLine(desktop, [CLOCK], FONT);
  await expect(page.locator('.title')).toBeVisible();
  line.print([{ full_text: 'x'.repeat(100), short_text: 'x' }, CLOCK]);
  await expect.poll(shownTexts(page)).toEqual(['x'.repeat(100), '12:30']);
  await expect(page.locator('.title')).toBeHidden();
  line.print([CLOCK]);
  await expect(page.locator('.title')).toBeVisible();
});

test('padding shrinks, then the short form shows, then the widest is clipped', async ({ desktop }) => {
  const cpu = { name: 'cpu', full_text: 'CPU 7%', short_text: '7 %' };
  const song = (length, more = {}) => ({ name: 'song', full_text: 'x'.repeat(length), ...more });
  const { bar, page, line, block } = await showLine(
    desktop,
    [song(10, { min_width: 1100 }), cpu, CLOCK],
    FONT,
  );
  const expectAllOnScreen = async () => {
    for (const name of ['song', 'cpu', 'clock']) await expect(block(name)).toBeInViewport({ ratio: 1 });
    await expect(page.locator('.dashboard-button')).toBeInViewport({ ratio: 0.99 });
    await expect(page.locator('.overflow-button')).toBeHidden();
  };
  await expect.poll(shownTexts(page)).toEqual(['x'.repeat(10), 'CPU 7%', '12:30']);
  await expectAllOnScreen();
  expect((await block('song').boundingBox())!.width).toBeGreaterThan(800);

  line.print([song(200, { short_text: 'short' }), { full_text: 'spare', short_text: '' }, cpu, CLOCK]);
  await expect.poll(shownTexts(page)).toEqual(['short', '7 %', '12:30']);

  line.print([song(200), cpu, CLOCK]);
  await expect(block('song')).toHaveAttribute('data-tooltip', 'x'.repeat(200));
  await expectAllOnScreen();
  const { x, y } = await bar.screenArea(block('song'));
  await desktop.movePointer(x + 5, y + 5);
  await expect((await bar.pageWith('.tooltip')).getByRole('tooltip')).toHaveText('x'.repeat(200));

  line.print([song(10), cpu, CLOCK]);
  await expect.poll(shownTexts(page)).toEqual(['x'.repeat(10), 'CPU 7%', '12:30']);
  await expect(block('song')).not.toHaveAttribute('data-tooltip');
});

test('a single line that is too long keeps its end, where the clock is', async ({ desktop }) => {
  const { page } = await showLine(desktop, [{ full_text: `${'word | '.repeat(40)}12:30`, name: 'all' }]);
  await expect(page.locator('.block')).toBeInViewport({ ratio: 1 });
  const [box, text] = [
    await page.locator('.block').boundingBox(),
    await page.locator('.block-full').boundingBox(),
  ];
  expect(text!.x).toBeLessThan(0);
  expect(text!.x + text!.width).toBeCloseTo(box!.x + box!.width, 0);
});

test('what does not fit is behind a button, live and clickable', async ({ desktop }) => {
  const [, ...rest] = many(12);
  const withFirst = (first) => [CLOCK, { name: 'b0', ...first }, ...rest];
  const { bar, page, line, block } = await showLine(
    desktop,
    withFirst({ full_text: 'block number 0' }),
    FONT,
  );
  const button = page.locator('.overflow-button');
  await expect(button).toHaveAccessibleName(/^\d+ more blocks$/);
  await expect(block('clock')).toBeInViewport({ ratio: 1 });

  const popup = await openOverflow(bar, button, desktop);
  const [listed, shown] = [await shownTexts(popup)(), await shownTexts(page)()];
  expect([...listed, ...shown.slice(1)]).toEqual(many(12).map(({ full_text }) => full_text));

  line.print(withFirst({ full_text: 'block is urgent', urgent: true }));
  const first = popup.locator('.block[data-name=b0]');
  await expect(first).toHaveText('block is urgent');
  await expect(button).toHaveAttribute('data-urgent');
  await expect(button).toHaveAccessibleName(/, urgent$/);

  const { width, height } = await bar.screenArea(first);
  await bar.click(first, 3);
  await bar.click(first, 4);
  await expect
    .poll(() => line.clicks())
    .toMatchObject([
      { name: 'b0', button: 3, width, height, relative_y: Math.floor(height / 2) },
      { name: 'b0', button: 4 },
    ]);

  line.print([CLOCK]);
  await expect(button).toBeHidden();
  await expect.poll(() => popup.isClosed()).toBe(true);
});

test('the button shows a hidden block that is bad, and leads to popovers', async ({ startDesktop }) => {
  const desktop = await startDesktop({ monitors: monitor(260) });
  const blocks = ['memory"', 'path_exists"\npath = "/nowhere"', 'time"\nformat = "%A %F %R"'];
  const bar = await Bar.launch(desktop, {
    config: blocks.map((block) => `[[block]]\ntype = "${block}\n`).join(''),
  });
  const button = (await bar.page()).locator('.overflow-button');
  await expect(button).toHaveAttribute('data-state', 'bad');
  await expect.poll(() => desktop.docks()).toHaveLength(1);
  await bar.click((await openOverflow(bar, button, desktop)).locator('.block[data-name=memory]'));
  await expect((await bar.pageWith('.popover')).locator('.popover')).toHaveAttribute('data-panel', 'memory');
});

test('every default block is on the bar or behind the button, at any width', async ({
  desktop,
  launchBar,
}) => {
  await desktop.i3(Array.from({ length: 6 }, (_, at) => `workspace ${at + 1}; open`).join('; '));
  const bar = await launchBar();
  for (const width of [1080, 600, 400]) {
    await setMonitors(desktop, monitor(width));
    await expect.poll(() => desktop.docks()).toMatchObject([{ width }]);
    const page = await bar.page();
    await expect(page.locator('.block[data-name=time]')).toBeInViewport({ ratio: 1 });
    await expect(page.locator('.workspace').last()).toBeInViewport({ ratio: 1 });
    const unaccounted = () =>
      page.evaluate(() => {
        const hidden = [...document.querySelectorAll('.block')].filter((block) => !block.checkVisibility());
        const button = document.querySelector('.overflow-button');
        return hidden.length - (button?.checkVisibility() ? parseInt(button.ariaLabel!) : 0);
      });
    await expect.poll(unaccounted).toBe(0);
    if (width !== 600) await expect(page.locator('.overflow-button')).toBeVisible({ visible: width === 400 });
  }
});

test('a number that wavers at the limit does not switch the bar back and forth', async ({ desktop }) => {
  const lineWith = (rate) => [
    { full_text: 'x'.repeat(98), short_text: 'x' },
    { name: 'rate', full_text: rate },
    CLOCK,
  ];
  const { page, line, block } = await showLine(desktop, lineWith('1'), FONT);
  await expect.poll(shownTexts(page)).toEqual(['x'.repeat(98), '1', '12:30']);
  line.print(lineWith('1234567890'));
  await expect.poll(shownTexts(page)).toEqual(['x', '1234567890', '12:30']);

  await page.evaluate(() => {
    const changes = (window['changes'] = [] as unknown[]);
    new MutationObserver((records) =>
      changes.push(...records.map(({ attributeName }) => attributeName)),
    ).observe(document, { subtree: true, attributes: true });
  });
  for (const rate of ['2', '1234567891', '3']) {
    line.print(lineWith(rate));
    await expect(block('rate')).toHaveText(rate);
    await page.evaluate(
      () => new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done))),
    );
  }
  expect(await page.evaluate('changes')).toEqual([]);
});

test('a module of several blocks goes whole, into one row', async ({ desktop }) => {
  const parts = ['\ue0b2', 'CPU:', ' ', '7', '%'].map((full_text) => ({
    name: 'cpu',
    full_text,
    separator_block_width: 0,
  }));
  const { bar, page } = await showLine(desktop, [...parts, ...many(7), CLOCK], FONT);
  const popup = await openOverflow(bar, page.locator('.overflow-button'), desktop);
  await expect(popup.locator('.overflow-row').first()).toHaveText('CPU: 7%');
  await expect(page.locator('.block[data-name=cpu]:visible')).toHaveCount(0);
});

test('workspace names are cut before they scroll, and a cut edge is marked', async ({ desktop }) => {
  const words = 'browser terminal messages mailbox music files games virtual scratch monitor'.split(' ');
  const names = words.map((word, at) => `${at + 1}:${word}`);
  await desktop.i3(`workspace ${names[0]}`);
  await desktop.openWindow('caller');
  await desktop.i3(
    names
      .slice(1)
      .map((name) => `workspace ${name}; open`)
      .join('; '),
  );
  await desktop.run('xdotool', 'search', '--name', '^caller$', 'set_window', '--urgency', '1');
  const { bar, line } = await showLine(desktop, [CLOCK], FONT);
  const resize = async (width) => {
    await setMonitors(desktop, monitor(width));
    await expect.poll(() => desktop.docks()).toMatchObject([{ width }]);
    return bar.page();
  };

  let page = await resize(768);
  const expectAllShown = async () => {
    for (const name of names) await expect(workspaceButton(page, name)).toBeInViewport({ ratio: 0.98 });
    await expect(page.locator('[data-cut-left], [data-cut-right]')).toHaveCount(0);
  };
  await expectAllShown();
  await expect(workspaceButton(page, '2:terminal')).toHaveAttribute('data-tooltip', '2:terminal');
  await expect(workspaceButton(page, '10:monitor')).not.toHaveAttribute('data-shrunk');
  line.print([{ ...CLOCK, full_text: 'Wed 12:30' }]);
  await expect(page.locator('.block')).toHaveText('Wed 12:30');
  await expectAllShown();

  page = await resize(400);
  const marks = () =>
    page.locator('.workspaces').evaluate(({ dataset }) => [dataset['cutLeft'], dataset['cutRight']]);
  await expect.poll(marks).toEqual(['urgent', undefined]);
  await desktop.i3('workspace 6:files');
  await expect.poll(marks).toEqual(['urgent', 'plain']);
  await expect(workspaceButton(page, '6:files')).toBeInViewport({ ratio: 0.98 });
  await desktop.i3('workspace 1:browser');
  await expect.poll(marks).toEqual([undefined, 'plain']);

  page = await resize(1280);
  await expectAllShown();
  await expect(page.locator('.workspace:is([data-shrunk], [data-tooltip])')).toHaveCount(0);
});
