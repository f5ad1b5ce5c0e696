import { join } from 'node:path';
import { expect, test } from './fixtures';
import { focusedWorkspace, workspaceButton } from './workspaces';

const times = (count, line) => Array.from({ length: count }, (_, index) => line(index));

/** 256 cores, 500 interfaces, 300 mounts and 5,000 processes, as a sysroot. */
function writeMachine(desktop) {
  const write = (path, lines) => desktop.write(`machine/${path}`, `${[lines].flat().join('\n')}\n`);
  write('proc/stat', ['cpu  25600 0 0 76800', ...times(256, (id) => `cpu${id} 100 0 0 300`)]);
  write('proc/meminfo', ['MemTotal: 4294967296 kB', 'MemFree: 1 kB', 'MemAvailable: 2147483648 kB']);
  write('proc/loadavg', '190.5 180.25 170.75 200/5000 9999');
  write('proc/uptime', '9000.00 0');
  write(
    'proc/net/dev',
    times(500, (index) => `eth${index}: 1 0 0 0 0 0 0 0 1 0 0 0 0 0 0 0`),
  );
  write('proc/net/route', 'eth499 00000000 010200C0 0003 0 0 100 00000000 0 0 0');
  const mounts = times(300, (index) => {
    const path = index === 0 ? '/' : join(desktop.write(`mounts/${index}/file`, ''), '..');
    return `${index + 2} 1 8:${index} / ${path} rw - ext4 /dev/sd${index} rw`;
  });
  write('proc/self/mountinfo', mounts);
  times(5000, (index) => {
    const pid = index + 1;
    write(`proc/${pid}/stat`, `${pid} (job-${pid}) S 1 1 1 0 -1 0 0 0 0 0 1 0 0 0 20 0 1 0 10 0 ${pid}`);
  });
  return join(desktop.home, 'machine');
}

test('ten times the usual machine fits the bar, its popovers and the dashboard', async ({
  desktop,
  launchBar,
}) => {
  await desktop.i3(times(100, (index) => `workspace ${index + 1}; open`).join('; '));
  const bar = await launchBar({ sysroot: writeMachine(desktop) });
  const page = await bar.page();
  await expect(page.locator('.workspace')).toHaveCount(100);
  await expect(page.locator('.block[data-name=time]')).toBeInViewport({ ratio: 1 });
  await workspaceButton(page, '99').click();
  await expect.poll(() => focusedWorkspace(desktop)).toBe('99');

  await desktop.lintel('dashboard');
  const dashboard = await bar.pageWith('.dashboard .panel');
  await expect(dashboard.locator('.core')).toHaveCount(256);
  await expect(dashboard.locator('.mount')).toHaveCount(300);
  await expect(dashboard.locator('.interface').first()).toHaveAttribute('data-interface', 'eth499');
  await expect(dashboard.locator('.process-count')).toContainText('5000 processes');
  await dashboard.getByRole('searchbox').fill('job-4999');
  await expect(dashboard.locator('.process-name')).toHaveText(['job-4999']);
  await desktop.lintel('dashboard');

  // So many workspaces leave room for no block but the clock.
  await desktop.i3(times(100, (index) => `workspace ${100 - index}; kill`).join('; '));
  for (const block of ['cpu_usage', 'network', 'disk']) {
    await page.locator(`.block[data-name=${block}]`).dispatchEvent('click');
    const popover = await bar.pageWith('.popup .panel');
    const fits =
      'screenX >= 0 && screenY >= 0 && screenX + outerWidth <= 1366 && screenY + outerHeight <= 768';
    await expect.poll(() => popover.evaluate(fits), block).toBe(true);
    await page.locator(`.block[data-name=${block}]`).dispatchEvent('click');
    await expect.poll(() => popover.isClosed()).toBe(true);
  }
});
