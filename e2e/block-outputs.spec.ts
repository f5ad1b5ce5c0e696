import { expect, test } from './fixtures';
import { TWO_MONITORS } from './testbed';
import { blocksToml } from './testbed/running-status';
import { openPopup } from './testbed/screen';

test.use({ desktopOptions: { monitors: TWO_MONITORS } });

test('each monitor has its own blocks, and a key opens a popover where its block is', async ({
  desktop,
  launchBar,
}) => {
  const nameOf = (monitor: string): string => (desktop as any).outputNames?.get(monitor) ?? monitor;
  const bar = await launchBar({
    config: blocksToml(
      { type: 'text', text: 'everywhere' },
      { type: 'text', text: 'first', outputs: ['unplugged', 'primary'] },
      { type: 'uptime', format: 'second', outputs: [nameOf('R').toLowerCase()] },
      { type: 'text', text: 'nowhere', outputs: ['unplugged'] },
    ),
  });
  await expect((await bar.page('L')).locator('.block')).toHaveText(['everywhere', 'first']);
  await expect((await bar.page('R')).locator('.block')).toHaveText(['everywhere', 'second']);

  await desktop.i3(`focus output ${nameOf('L')}`);
  await expect.poll(async () => (await desktop.lintel('msg', 'popover', 'uptime')).stderr).toBe('');
  expect((await bar.screenArea(await openPopup(bar))).x).toBeGreaterThan(1920);
});
