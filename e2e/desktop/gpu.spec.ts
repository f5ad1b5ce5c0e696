import { compileNvml, pciDevice } from '../../collectors/gpu/testing/cards';
import { closePopover, openPopover } from '../testbed/panels';
import { blocksToml } from '../testbed/running-status';
import { accessibilityFaults, expect, fact, test } from '../panels/fixtures';
import { writeGpu } from './readings';

test('each block shows its own card, in the dock and the status line', async ({ desktop, launchBar }) => {
  writeGpu(desktop);
  for (const [name, text] of Object.entries(pciDevice('nvidia', '0000:01:00.0')))
    desktop.write(`machine/sys/bus/pci/drivers/nvidia/0000:01:00.0/${name}`, text);
  const sysroot = `${desktop.home}/machine`;
  compileNvml(desktop.home);
  desktop.env.LD_LIBRARY_PATH = desktop.home;
  const config = blocksToml(
    { type: 'gpu', format: '%percentage %used/%total %percentage_used %temperature' },
    { type: 'gpu', name: 'amd', card: 'amdgpu', interval: 0.2 },
  );
  const bar = await launchBar({ config, sysroot });
  const blocks = (await bar.page()).locator('.block');
  await expect(blocks).toHaveText(['37% 5.0 GiB/8.0 GiB 62% 61°C', '42%']);
  const line = await desktop.lintel('status', '--run-once', '--output-format', 'none', '--sysroot', sysroot);
  expect(line.stdout).toBe('37% 5.0 GiB/8.0 GiB 62% 61°C | GPU 42%\n');

  const popover = await openPopover(bar, 'amd');
  await expect(fact(popover, 'Temperature')).toHaveText('54°C');
  await expect(popover).toContainText('3.0 GiB of 16.0 GiB');
  expect(await accessibilityFaults(popover.page())).toEqual([]);
  writeGpu(desktop, { 'power/runtime_status': 'suspended' });
  await expect(blocks.last()).toHaveText('asleep');
  await expect(popover.locator('.panel-figure')).toHaveText('Asleep');
  await closePopover(desktop, popover);

  writeGpu(desktop, { uevent: '' });
  await expect(blocks).toHaveCount(1);
  writeGpu(desktop, { gpu_busy_percent: 7 });
  await expect(blocks.last()).toHaveText('7%');
});
