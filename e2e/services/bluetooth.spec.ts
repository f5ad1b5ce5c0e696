import { startSystemBus } from '../testbed';
import { BATTERY, DEVICE, startBluez } from '../testbed/bluez';
import { closePopover, openPopover } from '../testbed/panels';
import { blocksToml, RunningStatus } from '../testbed/running-status';
import { expect, test } from '../fixtures';
import { accessibilityFaults } from '../panels/fixtures';
import { barWith, QUIET_DESKTOP } from './bar';

test.use({ desktopOptions: QUIET_DESKTOP });

const HEADSET = { address: 'AA:00:00:00:00:01', name: '<b>Head</b>set', kind: 'audio-headset', percent: 80 };

test('the popover connects devices and switches Bluetooth, through a restart of BlueZ', async ({
  desktop,
  launchBar,
}) => {
  const bar = await launchBar(barWith({ type: 'bluetooth' }));
  const block = (await bar.page()).locator('.block[data-name=bluetooth]');
  await startSystemBus(desktop);
  const bluez = await startBluez(desktop);
  const headset = await bluez.addDevice(HEADSET);
  const mouse = await bluez.addDevice({ address: 'AA:00:00:00:00:02', name: 'Mouse', kind: 'input-mouse' });
  await expect(block).toHaveText('on');

  const popover = await openPopover(bar, 'bluetooth');
  const devices = popover.locator('.device');
  await bar.click(devices.first());
  await expect(block).toHaveText('<b>Head</b>set 80%');
  await expect(devices).toHaveText(['<b>Head</b>setConnected80%', 'MouseNot connected']);
  await bluez.update(headset, BATTERY, { Percentage: ['y', 10] });
  await expect(block).toHaveAttribute('data-state', 'bad');
  expect(await accessibilityFaults(popover.page())).toEqual([]);

  await bluez.define(
    mouse,
    DEVICE,
    'Connect',
    "raise dbus.exceptions.DBusException('br-connection-page-timeout')",
  );
  await desktop.key('Down');
  await desktop.key('Return');
  await expect(popover.getByRole('alert')).toHaveText('Mouse does not answer. Is it on and near?');
  await bar.click(devices.first());
  await expect(block).toHaveText('on');
  await bar.click(popover.getByRole('switch'));
  await expect(block).toHaveText('off');
  await expect(popover).toContainText('Bluetooth is off.');
  await closePopover(desktop, popover);

  await bluez.stop();
  await expect(block).toHaveCount(0);
  await (await startBluez(desktop)).addDevice({ ...HEADSET, connected: true });
  await expect(block).toHaveText('<b>Head</b>set 80%');
});

test('the popover pairs and forgets devices, and searches only while their list is open', async ({
  desktop,
  launchBar,
}) => {
  await startSystemBus(desktop);
  const bluez = await startBluez(desktop);
  await bluez.addNewDevice(HEADSET, 'confirm');
  const bar = await launchBar(barWith({ type: 'bluetooth' }));
  const popover = await openPopover(bar, 'bluetooth');
  const button = (name) => popover.getByRole('button', { name });
  const devices = popover.locator('.device');
  await expect(button('Pair a new device')).toBeFocused();
  expect(await bluez.isSearching()).toBe(false);

  await desktop.key('Return');
  await expect(devices).toHaveText([HEADSET.name + HEADSET.address]);
  await desktop.key('Down');
  await desktop.key('Return');
  await expect(popover.getByRole('alertdialog')).toContainText('Does <b>Head</b>set show this code?004271');
  expect(await accessibilityFaults(popover.page())).toEqual([]);
  await desktop.key('Right');
  await desktop.key('Return');
  await expect(devices).toHaveText(['<b>Head</b>setConnected80%']);
  await expect(devices).toBeFocused();
  expect([await bluez.isSearching(), await bluez.agents()]).toEqual([false, []]);

  await bar.click(button('Forget'));
  await expect(button(/^Forget$/)).toBeEnabled();
  await bar.click(button(/^Forget$/));
  await expect(button('Pair a new device')).toBeFocused();
  await expect(devices).toHaveCount(0);

  await bluez.addNewDevice({ address: 'AA:00:00:00:00:02', name: 'Keyboard' }, 'type');
  await bar.click(button('Pair a new device'));
  await bar.click(button('Keyboard'));
  await expect(popover).toContainText('Type this code on Keyboard, and press Enter there.004271');
  await bar.click(button('Cancel'));
  await expect.poll(bluez.isSearching).toBe(true);
  await desktop.lintel('msg', 'popover', 'bluetooth');
  await expect.poll(bluez.isSearching).toBe(false);
});

test('in the status line it can wait for a device, and a frozen BlueZ spoils only its block', async ({
  session,
}) => {
  await startSystemBus(session);
  const bluez = await startBluez(session);
  const headset = await bluez.addDevice(HEADSET);
  const blocks = [
    { type: 'bluetooth', hide_when: 'not connected', markup: 'pango' },
    { type: 'time', format: 'noon' },
  ];
  session.write('.config/lintel/config.toml', blocksToml(...blocks));
  const status = new RunningStatus(session, 'exec lintel status --output-format i3bar');
  await expect.poll(status.texts).toEqual(['noon']);
  await bluez.update(headset, DEVICE, { Connected: ['b', true] });
  const connected = ['BT &lt;b&gt;Head&lt;/b&gt;set 80%', 'noon'];
  await expect.poll(status.texts).toEqual(connected);

  bluez.process.kill('SIGSTOP');
  status.child.kill('SIGUSR1');
  await expect.poll(status.texts).toEqual(['Bluetooth: org.bluez does not answer', 'noon']);
  bluez.process.kill('SIGCONT');
  await expect.poll(status.texts).toEqual(connected);
});
