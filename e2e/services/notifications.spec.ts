import { startDunst } from '../testbed/dunst';
import { closePopover, openPopover } from '../testbed/panels';
import { expect, test } from '../fixtures';
import { accessibilityFaults } from '../panels/fixtures';
import { barWith, clickAndLeave, QUIET_DESKTOP } from './bar';

test.use({ desktopOptions: QUIET_DESKTOP });

test('it pauses dunst, counts what waits and shows a past one again, through a restart', async ({
  desktop,
  launchBar,
}) => {
  const bar = await launchBar(barWith({ type: 'notifications' }));
  const block = (await bar.page()).locator('.block[data-name=notifications]');
  const dunst = await startDunst(desktop);
  await expect(block).toHaveText('0');
  await clickAndLeave(bar, desktop, block, 3);
  await expect(block).toHaveText('paused');
  await desktop.run('notify-send', '-a', 'Mail', '<i>Lunch</i>', '<b>Tom</b> &amp; <script>Jerry');
  await desktop.run('notify-send', '-a', 'Backup', 'Done');
  await expect(block).toHaveText('paused 2');

  const popover = await openPopover(bar, 'notifications');
  await expect(popover.locator('.panel-figure')).toHaveText('2 waiting');
  await desktop.key('space');
  await expect(block).toHaveText('0');
  await expect.poll(() => desktop.run('dunstctl', 'count', 'displayed')).toBe('2');
  await desktop.run('dunstctl', 'close-all');
  const past = popover.locator('.past-notification');
  await expect(past).toHaveCount(2);
  const lunch = past.filter({ hasText: '<i>Lunch</i>' });
  await expect(lunch.locator('.past-body')).toHaveText('Tom & <script>Jerry');
  expect(await accessibilityFaults(popover.page())).toEqual([]);
  await bar.click(lunch);
  await expect(past).toHaveText([/^DoneBackup/]);
  expect(await desktop.run('dunstctl', 'count', 'displayed')).toBe('1');
  await closePopover(desktop, popover);

  dunst.kill('SIGKILL');
  await expect(block).toHaveCount(0);
  await startDunst(desktop);
  await expect(block).toHaveText('0');
  await desktop.run('lintel', 'msg', 'action', 'notifications', 'pause');
  await desktop.run('notify-send', 'Again');
  await expect(block).toHaveText('paused 1');
});
