import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { startSystemBus } from '../testbed';
import { startBluez } from '../testbed/bluez';
import { startDunst } from '../testbed/dunst';
import { closePopover, enter, openPopover } from '../testbed/panels';
import { playback, startScriptedPlayer } from '../testbed/players';
import { LOGIND, LOGIND_SESSION, startLogind, startPowerProfiles } from '../testbed/power-services';
import { hasClosed } from '../testbed/screen';
import { startNetworkManager } from '../testbed/wifi/network-manager';
import { accessibilityFaults, expect, test } from '../panels/fixtures';
import { barWith, QUIET_DESKTOP } from './bar';

test.use({ desktopOptions: { ...QUIET_DESKTOP, audio: true } });

test('every control works by the pointer and by keys, with no other block on the bar', async ({
  desktop,
  launchBar,
  staged,
}) => {
  await startSystemBus(desktop);
  const [bluez, logind, profiles, player] = await Promise.all([
    startBluez(desktop),
    startLogind(desktop),
    startPowerProfiles(desktop),
    startScriptedPlayer(desktop, 'mpv', playback('Playing', '<b>Song</b>')),
    startDunst(desktop),
  ]);
  await bluez.addDevice({ address: 'AA:00:00:00:00:01', name: 'Headset' });
  const bar = await launchBar({ ...barWith({ type: 'quick_settings' }), sysroot: staged.root });
  const badges = (await bar.page()).locator('.block-badge');
  let popover = await openPopover(bar, 'quick_settings');
  const button = (name) => popover.getByRole('button', { name });
  const tile = (title) => popover.locator(`[data-tile="${title}"] .tile-switch`);
  const press = async (...keys) => {
    for (const key of keys) await desktop.key(key);
  };
  const volume = () => desktop.run('pactl', 'get-sink-volume', '@DEFAULT_SINK@');
  const backlight = () =>
    Number(readFileSync(join(staged.root, 'sys/class/backlight/intel_backlight/brightness')));
  await expect(popover.locator('.tile')).toHaveText([
    'BluetoothOn',
    'Power profileBalanced',
    'Do not disturbOff',
    'Keep awakeOff',
  ]);
  await expect(popover.locator('.track')).toContainText('<b>Song</b>');

  await expect(popover.getByRole('slider', { name: 'Volume' })).toBeFocused();
  await press('End', 'Left');
  await expect.poll(volume).toContain(' 99%');
  await press('shift+Tab', 'space');
  await expect(button('Mute')).toHaveAttribute('aria-pressed', 'true');
  await press('Tab', 'Tab', 'Tab', 'End');
  await expect.poll(backlight).toBe(1000);
  await press('Tab', 'Tab', 'Return');
  await expect(popover.locator('.device')).toBeFocused();
  await press('Return');
  await expect(popover.locator('.device')).toHaveText('HeadsetConnected');
  await press('Escape');
  await expect(tile('Bluetooth')).toHaveText('BluetoothHeadset');
  await press('Right', 'space');
  await expect.poll(profiles.active).toBe('power-saver');
  await press('Right', 'Right', 'space', 'Right', 'Right', 'space');
  await expect(badges).toHaveCount(2);
  expect(await desktop.run('dunstctl', 'is-paused')).toBe('true');
  await press('Tab', 'Tab', 'Tab', 'space');
  await expect.poll(() => player.calls).toHaveLength(1);
  expect(await accessibilityFaults(popover.page())).toEqual([]);

  // The switches outlast the popover, and a key binding needs no block of theirs.
  await closePopover(desktop, popover);
  await desktop.lintel('msg', 'action', 'notifications', 'toggle');
  await expect(badges).toHaveAttribute('data-icon', 'keep-awake');
  await desktop.lintel('msg', 'action', 'keep_awake', 'toggle');
  await expect(badges).toHaveCount(0);
  await desktop.lintel('msg', 'action', 'keep_awake', 'on');

  popover = await openPopover(bar, 'quick_settings');
  await expect(popover.locator('.tile')).toHaveCount(4);
  await expect(tile('Keep awake')).toHaveText('Keep awakeOn');
  await bar.click(popover.getByRole('slider', { name: 'Volume' }));
  await expect.poll(volume).toMatch(/ (49|50|51)%/);
  await bar.click(popover.getByRole('slider', { name: 'Brightness' }));
  await expect.poll(backlight).toBeLessThan(600);
  await bar.click(button('Next'));
  await expect.poll(() => player.calls.at(-1)).toEqual(['Next']);
  for (const title of ['Bluetooth', 'Power profile', 'Do not disturb', 'Keep awake'])
    await bar.click(tile(title));
  await expect(popover.locator('.tile-switch .tile-note')).toHaveText(['Off', 'Balanced', 'On', 'Off']);
  for (const [name, title] of [
    ['Battery', 'Battery'],
    ['Open Volume', 'Volume'],
    ['Open Power profile', 'Power profile'],
    ['Open Do not disturb', 'Notifications'],
    ['Song', 'Media'],
  ]) {
    await bar.click(button(name));
    await expect(popover.getByRole('heading', { level: 2 })).toHaveText(title!);
    await bar.click(button('Back'));
    await expect(button(name)).toBeFocused();
  }

  const refusal = "raise dbus.exceptions.DBusException('', name='org.freedesktop.DBus.Error.AccessDenied')";
  await logind.call(LOGIND.path, 'AddMethod', 'sssss', LOGIND.interface, 'Suspend', 'b', '', refusal);
  await bar.click(button(/^Open Power$/));
  await bar.click(popover.getByRole('menuitem', { name: 'Suspend' }));
  await expect(popover.getByRole('alert')).toHaveText('the system (polkit) does not allow you to do that');
  await press('Escape');
  await logind.update(LOGIND_SESSION, 'org.freedesktop.login1.Session', { LockedHint: ['b', true] });
  await bar.click(button(/^Lock$/));
  await expect.poll(() => hasClosed(popover)).toBe(true);
  expect(await logind.calls(LOGIND_SESSION)).toContainEqual(['Lock']);
});

test('the tiles switch Wi-Fi and a VPN, and only the open list scans', async ({ desktop, launchBar }) => {
  await startSystemBus(desktop);
  const network = await startNetworkManager(desktop, [{ name: '<i>Home</i>', password: 'right horse' }]);
  network.addProfile('wireguard', 'Office');
  const bar = await launchBar(barWith({ type: 'quick_settings' }));
  const popover = await openPopover(bar, 'quick_settings');
  const tile = (title) => popover.locator(`[data-tile="${title}"] .tile-switch`);
  const notes = popover.locator('.tile-note');
  await expect(notes).toHaveText(['Not connected', 'Off', 'Off']);
  await bar.click(tile('VPN'));
  await expect(tile('VPN')).toHaveText('VPNOffice');
  await desktop.key('space');
  await expect(tile('VPN')).toHaveText('VPNOff');
  expect(network.calls).not.toContain('RequestScan');

  await bar.click(popover.getByRole('button', { name: 'Open Wi-Fi' }));
  await expect.poll(() => network.calls).toContain('RequestScan');
  await desktop.key('Return');
  await expect(popover.locator('input[type=password]')).toBeFocused();
  await enter(desktop, 'right horse');
  await expect(popover.locator('input[type=password]')).toHaveCount(0);
  await expect(popover.getByRole('listitem')).toContainText('Connected');
  await desktop.key('Escape');
  await expect(tile('Wi-Fi')).toHaveText('Wi-Fi<i>Home</i>');
  await bar.click(tile('Wi-Fi'));
  await expect(tile('Wi-Fi')).toHaveText('Wi-FiOff');

  // With two profiles to choose from, the whole tile opens their list.
  network.addProfile('wireguard', 'Travel');
  await expect(tile('VPN')).not.toHaveAttribute('aria-pressed');
  await bar.click(tile('VPN'));
  await bar.click(popover.getByRole('switch', { name: 'Travel' }));
  await expect(notes).toHaveText(['Off', 'Travel', 'Off']);
  network.stop();
  await expect(popover.getByRole('switch')).toHaveCount(0);
  await bar.click(popover.getByRole('button', { name: 'Back' }));
  await expect(popover.locator('.tile:visible')).toHaveText(['Keep awakeOff']);
});

test('a service that hangs or restarts spoils only its tile, and a closed popover asks none', async ({
  desktop,
  launchBar,
}) => {
  await startSystemBus(desktop);
  const [bluez, profiles, dunst] = await Promise.all([
    startBluez(desktop),
    startPowerProfiles(desktop),
    startDunst(desktop),
  ]);
  dunst.kill('SIGSTOP');
  bluez.process.kill('SIGSTOP');
  const bar = await launchBar(barWith({ type: 'quick_settings' }));
  const rules = () =>
    desktop.run(
      'dbus-send',
      '--system',
      '--print-reply',
      '--dest=org.freedesktop.DBus',
      '/org/freedesktop/DBus',
      'org.freedesktop.DBus.Debug.Stats.GetAllMatchRules',
    );
  const block = (await bar.page()).locator('.block[data-name=quick_settings]');
  await expect(block).toHaveAttribute('data-state', 'normal');
  const rulesAtRest = await rules();

  const popover = await openPopover(bar, 'quick_settings');
  const notes = popover.locator('.tile-note');
  await expect(notes).toHaveText(['Not working', 'Balanced', 'Not working', 'Off']);
  await bar.click(popover.locator('[data-tile="Power profile"] .tile-switch'));
  await expect.poll(profiles.active).toBe('power-saver');
  await bar.click(popover.locator('[data-tile=Bluetooth] .tile-switch'));
  await expect(popover).toContainText('org.bluez does not answer');
  await desktop.key('Escape');
  await expect(block).toHaveAttribute('data-state', 'normal');

  dunst.kill('SIGCONT');
  await bluez.stop();
  await expect(notes).toHaveText(['Power saver', 'Off', 'Off']);
  await startBluez(desktop);
  await expect(notes).toHaveText(['On', 'Power saver', 'Off', 'Off']);
  expect(await rules()).toContain('PowerProfiles');
  await closePopover(desktop, popover);
  expect(rulesAtRest).not.toContain('PowerProfiles');
  await expect.poll(rules).not.toMatch(/PowerProfiles|Adapter1|NetworkManager/);
});
