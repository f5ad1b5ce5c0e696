import { randomBytes } from 'node:crypto';
import { accessibilityFaults, expect, test } from './panels/fixtures';
import { closePopover, openDashboard, openPopover, pointAt } from './testbed/panels';
import { stageWeek } from './testbed/staged-week';

test('the graphs share a cursor, and a drag or the keys choose a span for them all and for the list', async ({
  desktop,
  launchBar,
  staged,
}) => {
  await stageWeek(desktop, staged.root);
  const bar = await launchBar({ sysroot: staged.root });
  const dashboard = await openDashboard(bar);
  const graph = (name: string) => dashboard.getByRole('slider', { name });
  const programs = dashboard.locator('.span-program .process-name');
  await desktop.key('2');

  await pointAt(bar, desktop, graph('Disk traffic history').locator('.peak', { hasText: 'rustc' }));
  await expect(graph('Disk traffic history').locator('.readout')).toContainText(/stalled.*rustc/);
  await expect(graph('Fan history').locator('.graph-figure')).toContainText(/[45]\d\d\d rpm/);
  await expect(graph('Battery power history').locator('.graph-figure')).toContainText('probably rustc');
  await expect(dashboard.locator('.growth')).toContainText('rustc');
  await expect(dashboard.locator('.unplugged')).toContainText(/unplugged\. CPU time: rustc/);

  // The first quarter of the hour holds only the download.
  const { x, y, width } = await bar.screenArea(graph('CPU history').locator('.graph-area'));
  await desktop.movePointer(x + 1, y + 20);
  await desktop.run(
    'xdotool',
    'mousedown',
    '1',
    'mousemove',
    `${Math.round(x + width / 4)}`,
    `${y + 20}`,
    'mouseup',
    '1',
  );
  await expect(programs).toHaveText(['apt']);
  await expect(dashboard.locator('[data-panel=processes]')).toContainText('as far as they were recorded');
  await expect(graph('Disk traffic history').locator('.peak', { hasText: 'rustc' })).toHaveCount(0);
  expect(await accessibilityFaults(dashboard)).toEqual([]);

  await desktop.movePointer(0, 300);
  await desktop.key('Escape');
  await expect(graph('CPU history').locator('.peak', { hasText: 'rustc' })).toHaveCount(1);
  for (const key of ['Home', 'Shift+End', 'Enter']) await graph('CPU history').press(key);
  await expect(programs).toContainText(['rustc', 'ffmpeg', 'apt']);
});

test('a popover finds the largest folders, and a battery at 2% is red', async ({
  desktop,
  launchBar,
  staged,
}) => {
  staged.stop();
  staged.supply('BAT0', { status: 'Discharging', capacity: 2 });
  desktop.write('data/<b>films/one', randomBytes(2 ** 20).toString('hex'));
  desktop.write('laptop/proc/self/mountinfo', `22 1 8:1 / ${desktop.home}/data rw - ext4 /dev/sda1 rw\n`);
  const config = `[[block]]\ntype = "disk"\npath = "${desktop.home}/data"\n[[block]]\ntype = "battery"\n`;
  const bar = await launchBar({ sysroot: staged.root, config });
  const disks = await openPopover(bar, 'disk');
  await bar.click(disks.getByRole('button', { name: 'Find the largest folders' }));
  await expect(disks.locator('.folder')).toHaveText([/\/data\/<b>films2\.0 MiB$/]);
  await bar.click(disks.getByRole('button', { name: 'Hide the folders' }));
  await expect(disks.locator('.folders')).toHaveCount(0);
  await closePopover(desktop, disks);

  const battery = await openPopover(bar, 'battery');
  await expect(battery.locator('[data-state=bad]')).toHaveText(['2%', 'Low']);
});
