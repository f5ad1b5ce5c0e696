import { openPopover } from '../testbed/panels';
import { blocksToml, RunningStatus } from '../testbed/running-status';
import { keyboardFocus } from '../testbed/screen';
import { accessibilityFaults, expect, test } from '../panels/fixtures';

test('the block counts the windows and shows the chosen one, also after a restart', async ({
  desktop,
  launchBar,
}) => {
  const bar = await launchBar({ config: blocksToml({ type: 'scratchpad' }) });
  const status = new RunningStatus(desktop, 'exec lintel status --output-format i3bar');
  const block = (await bar.page()).locator('.block[data-name=scratchpad]');
  await expect(block).toHaveText('0');
  await expect.poll(status.texts).toEqual(['PAD 0']);
  await desktop.openWindow('editor');
  const [notes, mail] = [await desktop.openWindow('notes'), await desktop.openWindow('<b>mail</b>')];
  await desktop.i3(`[id=${notes}] move scratchpad`);
  await expect(block).toHaveText('1');

  await desktop.i3('restart');
  await expect.poll(() => desktop.docks().catch(() => [])).toHaveLength(1);
  await desktop.i3(`[id=${mail}] move scratchpad`);
  await expect(block).toHaveText('2');
  await expect.poll(status.texts).toEqual(['PAD 2']);

  const popover = await openPopover(bar, 'scratchpad');
  await expect(popover.locator('.entry-label')).toHaveText(['notes', '<b>mail</b>']);
  expect(await accessibilityFaults(popover.page())).toEqual([]);
  await desktop.key('Down');
  await desktop.key('Return');
  await expect(block).toHaveText('1');
  await expect.poll(() => popover.page().isClosed()).toBe(true);
  await expect.poll(() => keyboardFocus(desktop)).toBe(mail);

  await desktop.i3(`[id=${mail}] kill`);
  await expect.poll(() => keyboardFocus(desktop)).not.toBe(mail);
  await bar.click(block, 3);
  await expect(block).toHaveText('0');
  await expect.poll(() => keyboardFocus(desktop)).toBe(notes);
});
