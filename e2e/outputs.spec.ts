import { Bar, messagesIn, setMonitors } from './testbed';
import { expect, test } from './fixtures';
import { focusedWorkspace } from './workspaces';

const A = { name: 'L', x: 0, y: 0, width: 1000, height: 600 };
const B = { name: 'R', x: 1000, y: 0, width: 800, height: 600 };

test.use({ desktopOptions: { monitors: [A], screen: { width: 1800, height: 1200 } } });

const places = (desktop) => async () =>
  (await desktop.docks()).map(({ edge, x, y, width, height }) => `${edge} ${width}x${height}+${x}+${y}`);

for (const position of ['top', 'bottom']) {
  test(`${position} bars follow monitors that are added, resized, stacked, mirrored and removed`, async ({
    desktop,
    launchBar,
  }) => {
    await launchBar({ config: `[bar]\nposition = "${position}"` });
    const bar = ({ x, y, width, height }) =>
      `${position} ${width}x28+${x}+${position === 'top' ? y : y + height - 28}`;
    const [smaller, below] = [
      { ...B, width: 640, height: 480 },
      { ...B, x: 0, y: 600 },
    ];
    for (const [monitors, expected] of [
      [[A], [A]],
      [
        [A, B],
        [A, B],
      ],
      [
        [A, smaller],
        [A, smaller],
      ],
      [
        [A, below],
        [A, below],
      ],
      [[A, { ...A, name: 'R' }], [A]],
      [[B], [B]],
    ]) {
      await setMonitors(desktop, monitors);
      await expect.poll(places(desktop)).toEqual(expected.map(bar));
    }
  });
}

test('a storm of changes ends with the right bars, and no window left over', async ({
  desktop,
  launchBar,
}) => {
  const bar = await launchBar();
  for (let width = 700; width <= 740; width += 4) await setMonitors(desktop, [A, { ...B, width }]);
  await expect.poll(places(desktop)).toEqual(['top 1000x28+0+0', 'top 740x28+1000+0']);
  const windowCount = () => bar.inMain(({ BrowserWindow }) => BrowserWindow.getAllWindows().length);
  await expect.poll(windowCount).toBe(3);
  expect(messagesIn(bar.log())).toEqual([]);
});

test('a bar starts at the scale of Xft.dpi', async ({ startDesktop }) => {
  const desktop = await startDesktop({ monitors: [A], dpi: 192 });
  const page = await (await Bar.launch(desktop)).page();
  await expect.poll(places(desktop)).toEqual(['top 1000x56+0+0']);
  expect(await page.evaluate('devicePixelRatio')).toBe(2);
});

test('a bar on the primary output moves with it', async ({ desktop, launchBar }) => {
  await setMonitors(desktop, [{ ...A, primary: true }, B]);
  await launchBar({ config: '[bar]\noutputs = ["primary"]' });
  await expect.poll(places(desktop)).toEqual(['top 1000x28+0+0']);
  await setMonitors(desktop, [A, { ...B, primary: true }]);
  await expect.poll(places(desktop)).toEqual(['top 800x28+1000+0']);
});

test('Xft.dpi scales the bar while it runs, and the mouse still lands', async ({ desktop, launchBar }) => {
  for (const name of ['1', '2', '3', '4']) {
    await desktop.i3(`workspace ${name}`);
    await desktop.openWindow();
  }
  const bar = await launchBar();
  const page = await bar.page();
  for (const [dpi, height] of [
    [192, 56],
    [144, 42],
    [96, 28],
  ]) {
    await desktop.run('xrdb', '-nocpp', desktop.write('.Xresources', `Xft.dpi: ${dpi}\n`));
    await expect.poll(places(desktop)).toEqual([`top 1000x${height}+0+0`]);
    expect(await page.evaluate('devicePixelRatio')).toBeCloseTo(dpi / 96);

    await bar.click(page.locator('[data-workspace="1"]'));
    await expect(page.locator('[data-workspace="1"]')).toHaveAttribute('data-state', 'focused');
    await bar.click(page.locator('[data-workspace="1"]'), 5);
    await expect.poll(() => focusedWorkspace(desktop)).toBe('2');
  }
});
