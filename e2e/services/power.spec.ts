import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { Bar, startSystemBus } from '../testbed';
import { openPopover } from '../testbed/panels';
import { LOGIND_SESSION, startLogind } from '../testbed/power-services';
import { blocksToml } from '../testbed/running-status';
import { hasClosed, middle } from '../testbed/screen';
import { expect, test } from '../fixtures';
import { accessibilityFaults } from '../panels/fixtures';
import { barWith, QUIET_DESKTOP } from './bar';

test.use({ desktopOptions: QUIET_DESKTOP });

test('the menu asks before work is lost, survives a restart of logind, and logs out @x11', async ({
  desktop,
  launchBar,
}) => {
  await startSystemBus(desktop);
  const first = await startLogind(desktop, { CanHibernate: 'na' });
  const bar = await launchBar(barWith({ type: 'power' }));
  const block = (await bar.page()).locator('.block[data-name=power]');
  let popover = await openPopover(bar, 'power');
  const entry = (name) => popover.getByRole('menuitem', { name });
  const answer = (name) => popover.getByRole('button', { name });
  const closed = () => expect.poll(() => hasClosed(popover)).toBe(true);
  await expect(popover.getByRole('menuitem')).toHaveText([
    'Lock',
    'Suspend',
    'Log out…',
    'Restart…',
    'Shut down…',
  ]);
  // Nobody listens to logind. These come before any real locker.
  for (const locker of ['i3lock', 'xsecurelock', 'slock', 'xscreensaver-command'])
    desktop.write(`bin/${locker}`, '#!/bin/sh\nexit 127');
  await desktop.key('Return');
  await expect(popover.getByRole('alert')).toContainText('the screen did not lock');
  desktop.write('bin/i3lock', '#!/bin/sh\n');
  await desktop.key('Return');
  await closed();
  expect(await first.calls(LOGIND_SESSION)).toContainEqual(['Lock']);

  await first.stop();
  await expect(block).toHaveCount(0);
  const logind = await startLogind(desktop);
  await logind.setInhibitors(
    ['shutdown', '<b>Backup</b>', 'Copying', 'block'],
    ['sleep', 'A long name '.repeat(5), '', 'block'],
  );
  popover = await openPopover(bar, 'power');
  await expect(entry('Suspend')).toContainText('A long name');
  const cutPixels = await entry('Suspend')
    .locator('.entry-label')
    .evaluate((label) => {
      const text = label.ownerDocument.createRange();
      text.selectNodeContents(label);
      return text.getBoundingClientRect().width - label.getBoundingClientRect().width;
    });
  expect(cutPixels).toBeLessThan(0.1);

  const { x, y, width, height } = await bar.screenArea(entry('Shut down'));
  await desktop.movePointer(...middle({ x: x + width / 2, y, width: width / 2, height }));
  await desktop.run('xdotool', 'click', '--repeat', '2', '--delay', '120', '1');
  await expect(popover.getByRole('alertdialog')).toContainText('<b>Backup</b> is busy: Copying');
  expect(await accessibilityFaults(popover.page())).toEqual([]);
  await desktop.key('Escape');
  await expect(entry('Shut down')).toBeFocused();
  await desktop.key('Up');
  await desktop.key('Return');
  await expect(answer('Cancel')).toBeFocused();
  expect(await logind.requests()).toEqual([]);
  await desktop.key('Right');
  await desktop.key('Return');
  await closed();
  expect(await logind.requests()).toEqual([['Reboot', true]]);

  popover = await openPopover(bar, 'power');
  await bar.click(entry('Log out'));
  await expect(answer('Log out')).toBeEnabled();
  await bar.click(answer('Log out'));
  await expect.poll(() => desktop.processes('i3')).toEqual([]);
});

test('no double click or held key answers, and a confirmed step goes past an inhibitor @x11', async ({
  desktop,
  launchBar,
}) => {
  await startSystemBus(desktop);
  const logind = await startLogind(desktop);
  await logind.setInhibitors(['shutdown:sleep', 'Backup', 'Copying', 'block']);
  await logind.enforceInhibitors();
  const bar = await launchBar(barWith({ type: 'power' }));
  const popover = await openPopover(bar, 'power');
  const entry = (name) => popover.getByRole('menuitem', { name });
  const confirm = popover.locator('.answer[data-state=bad]');
  const xdotool = (steps: string) => desktop.run('xdotool', ...steps.split(' '));

  for (const [name, steps] of [
    ['Shut down', 'click 1 mousemove_relative 3 3 click 1'],
    ['Shut down', 'click 1 sleep 0.55 click 1 sleep 0.55 click 1'],
    ['Restart', 'keydown Return sleep 1 keyup Return'],
    ['Suspend', 'click 1 click 1'],
  ]) {
    const { x, y, width, height } = await bar.screenArea(entry(name));
    await desktop.movePointer(...middle({ x: x + width / 2, y, width: width / 2, height }));
    await expect(entry(name)).toBeFocused();
    await xdotool(steps);
    await expect(confirm).toHaveText(name);
    await expect(confirm).toBeEnabled();
    const button = await bar.screenArea(confirm);
    expect(button.y + button.height).toBeLessThan(y);
    expect(await logind.requests()).toEqual([]);
    await desktop.key('Escape');
  }

  // The press comes in the first moment, however slow the machine is, and the release after it.
  await entry('Suspend').evaluate(async (suspend: HTMLElement) => {
    suspend.click();
    await Promise.resolve();
    const button = suspend.ownerDocument.querySelector('.answer[data-state=bad]')!;
    button.dispatchEvent(new PointerEvent('pointerdown', { bubbles: true }));
  });
  await expect(confirm).toBeEnabled();
  await confirm.dispatchEvent('click', { detail: 1 });
  await bar.click(confirm);
  await expect.poll(() => hasClosed(popover)).toBe(true);
  expect((await logind.requests()).map(([method]) => method)).toEqual(['SuspendWithFlags']);
});

test('a key or a button loses work only with the word "now"', async ({ desktop, launchBar }) => {
  await startSystemBus(desktop);
  const logind = await startLogind(desktop);
  const bar = await launchBar(barWith({ type: 'power', lock_command: 'touch ~/locked' }));
  await expect((await bar.page()).locator('.block[data-name=power]')).toBeVisible();
  for (const action of ['log_out', 'restart', 'shut_down']) {
    const { status, stderr } = await desktop.lintel('msg', 'action', 'power', action);
    expect([status, stderr]).toEqual([1, expect.stringContaining(`${action} NOW`)]);
  }
  expect(await logind.requests()).toEqual([]);
  await desktop.run('lintel', 'msg', 'action', 'power', 'lock');
  await expect.poll(() => existsSync(join(desktop.home, 'locked'))).toBe(true);
  await desktop.run('lintel', 'msg', 'action', 'power', 'suspend');
  await desktop.run('lintel', 'msg', 'action', 'power', 'shut_down', 'now');
  expect(await logind.requests()).toEqual([
    ['Suspend', true],
    ['PowerOff', true],
  ]);

  const trap = desktop.write(
    'trap.toml',
    `${blocksToml({ type: 'power' })}buttons = { right = "shut_down" }\n`,
  );
  const { status, stdout, stderr } = await desktop.lintel('config', 'check', '-c', trap);
  expect([status, stdout + stderr]).toEqual([1, expect.stringContaining('shut_down NOW')]);
});

test('without i3, logind ends the session @x11', async ({ startDesktop }) => {
  const desktop = await startDesktop({ windowManager: 'openbox' });
  await startSystemBus(desktop);
  const logind = await startLogind(desktop);
  const bar = await Bar.launch(desktop, { config: blocksToml({ type: 'power' }) });
  await expect((await bar.page()).locator('.block[data-name=power]')).toBeVisible();
  await desktop.run('lintel', 'msg', 'action', 'power', 'log_out', 'now');
  expect(await logind.calls(LOGIND_SESSION)).toEqual([['Terminate']]);
});
