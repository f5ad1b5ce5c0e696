import { startSystemBus } from '../testbed';
import { closePopover, openPopover } from '../testbed/panels';
import { startPowerProfiles } from '../testbed/power-services';
import { expect, test } from '../fixtures';
import { accessibilityFaults } from '../panels/fixtures';
import { barWith, clickAndLeave, QUIET_DESKTOP } from './bar';

test.use({ desktopOptions: QUIET_DESKTOP });

test('the popover and the buttons set the profile, through a restart under the other name', async ({
  desktop,
  launchBar,
}) => {
  await startSystemBus(desktop);
  const older = await startPowerProfiles(desktop);
  const bar = await launchBar(barWith({ type: 'power_profile' }));
  const block = (await bar.page()).locator('.block[data-name=power_profile]');
  await expect(block).toHaveText('balanced');

  const popover = await openPopover(bar, 'power_profile');
  await desktop.key('Up');
  await desktop.key('Return');
  await expect(block).toHaveText('power-saver');
  await bar.click(popover.getByRole('button', { name: 'Performance' }));
  await expect.poll(older.active).toBe('performance');
  await older.set({ PerformanceDegraded: ['s', 'lap-detected'] });
  await expect(popover).toContainText('Performance is limited: lap detected');
  await expect(block).toHaveAttribute('data-state', 'degraded');
  expect(await accessibilityFaults(popover.page())).toEqual([]);
  await closePopover(desktop, popover);

  await older.stop();
  await expect(block).toHaveCount(0);
  const newer = await startPowerProfiles(desktop, 'org.freedesktop.UPower.PowerProfiles');
  await expect(block).toHaveText('balanced');
  await clickAndLeave(bar, desktop, block, 5);
  await expect(block).toHaveText('power-saver');
  await clickAndLeave(bar, desktop, block, 3);
  await expect.poll(newer.active).toBe('balanced');
});
