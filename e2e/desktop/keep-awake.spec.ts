import { closePopover } from '../testbed/panels';
import { blocksToml, RunningStatus } from '../testbed/running-status';
import { openPopup } from '../testbed/screen';
import { staysAwake } from '../testbed/x-server';
import { accessibilityFaults, expect, test } from '../panels/fixtures';

test('the switch holds through a new config and a hidden bar, and ends with Lintel', async ({
  desktop,
  launchBar,
}) => {
  const bar = await launchBar({ config: blocksToml({ type: 'keep_awake' }) });
  const statusConfig = desktop.write('status.toml', blocksToml({ type: 'keep_awake' }));
  const status = new RunningStatus(desktop, `exec lintel status --output-format i3bar -c ${statusConfig}`);
  const block = (await bar.page()).locator('.block[data-name=keep_awake]');
  await expect(block).toHaveText('off');

  await bar.click(block);
  await expect(block).toHaveText('on');
  await bar.click(block, 3);
  const popover = await openPopup(bar);
  await expect(popover.getByRole('switch')).toBeChecked();
  expect(await accessibilityFaults(popover.page())).toEqual([]);
  await desktop.key('space');
  await expect(block).toHaveText('off');
  await desktop.key('space');
  await expect(block).toHaveText('on');
  await closePopover(desktop, popover);

  desktop.write(
    '.config/lintel/config.toml',
    blocksToml({ type: 'load' }, { type: 'keep_awake', format_on: 'awake' }),
  );
  await expect(block).toHaveText('awake');
  await desktop.lintel('msg', 'reload');
  await desktop.lintel('msg', 'hide');
  await expect.poll(() => desktop.docks()).toEqual([]);
  expect(await staysAwake(desktop)).toBe(true);
  await expect.poll(status.texts).toEqual(['AWAKE on']);

  process.kill(await bar.inMain(() => process.pid), 'SIGKILL');
  await expect.poll(status.texts).toEqual(['AWAKE off']);
  expect(await staysAwake(desktop)).toBe(false);
});
