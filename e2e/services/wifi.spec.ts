import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Locator } from '@playwright/test';
import { expect, test } from '../fixtures';
import { accessibilityFaults } from '../panels/fixtures';
import { startSystemBus, type Desktop } from '../testbed';
import { closePopover, enter, openPopover } from '../testbed/panels';
import { startIwd } from '../testbed/wifi/iwd';
import { CARD, NM, startNetworkManager } from '../testbed/wifi/network-manager';
import { failure, type Air } from '../testbed/wifi/object-service';
import { barWith, QUIET_DESKTOP } from './bar';

test.use({ desktopOptions: QUIET_DESKTOP });
test.beforeEach(({ desktop }) => startSystemBus(desktop));

const [PASSWORD, WRONG] = ['correct horse', 'battery staple'];
const AIR: Air[] = [
  { name: 'Home', password: PASSWORD, percent: 30, saved: true },
  { name: '<b>Café</b>', password: PASSWORD, percent: 90 },
  { name: 'Campus', isEnterprise: true, percent: 60 },
  { name: 'Attic', password: PASSWORD, isHidden: true },
];

function partsOf(popover: Locator) {
  return {
    names: popover.getByRole('listitem').locator('bdi'),
    row: (name: string) => popover.getByRole('listitem').filter({ hasText: name }),
    button: (name: string) => popover.getByRole('button', { name }).first(),
    password: popover.getByLabel('Password', { exact: true }),
    alert: popover.getByRole('alert'),
  };
}

function readIfThere(path: string): string {
  try {
    return readFileSync(path, 'latin1');
  } catch {
    return '';
  }
}

/** Every file of the home, without the zeros that would hide a text in UTF-16. */
function filesOf({ home }: Desktop): Record<string, string> {
  const files = readdirSync(home, { recursive: true, withFileTypes: true }).filter((each) => each.isFile());
  const paths = files.map(({ parentPath, name }) => join(parentPath, name));
  return Object.fromEntries(paths.map((path) => [path, readIfThere(path).replaceAll('\0', '')]));
}

test('clicks join, leave and forget networks and switch VPNs, and no password is written anywhere', async ({
  desktop,
  launchBar,
}) => {
  for (const program of ['xdg-open', 'nm-connection-editor'])
    desktop.write(`bin/${program}`, `#!/bin/sh\necho ${program} "$@" > ~/ran\n`);
  const ran = () => readIfThere(join(desktop.home, 'ran'));
  const service = await startNetworkManager(desktop, AIR);
  service.addProfile('vpn', 'Office');
  const bar = await launchBar(barWith({ type: 'network' }));
  const popover = await openPopover(bar, 'network');
  const { names, row, button, password, alert } = partsOf(popover);
  await expect(names).toHaveText(['Home', '<b>Café</b>', 'Campus']);
  const place = await bar.screenArea(row('Campus'));
  service.add({ name: 'Slow', percent: 100, answers: new Promise(() => {}) });
  service.vanish('Home');
  await expect(row('Home')).toContainText('Out of reach');
  await expect(names).toHaveText(['Home', '<b>Café</b>', 'Campus', 'Slow']);

  await bar.click(button('Slow'));
  await expect(row('Slow')).toContainText('Connecting…');
  await bar.click(button('Cancel'));
  await expect(row('Slow')).not.toContainText('Connecting…');
  await bar.click(button('Campus'));
  await expect.poll(ran).toContain('nm-connection-editor --create');

  await bar.click(button('Café'));
  await expect(password).toBeFocused();
  await enter(desktop, WRONG);
  await expect(alert).toHaveText('cannot join <b>Café</b>: the password is wrong');
  expect(service.saved()).toEqual(['Home', 'Office']);
  await enter(desktop, PASSWORD, 'End');
  await bar.click(button('Show the password'));
  await expect(password).toHaveAttribute('type', 'text');
  await expect(password).toHaveValue(PASSWORD);
  expect(await accessibilityFaults(popover.page())).toEqual([]);
  const markup = await popover.innerHTML();
  await bar.click(button('Join'));
  await expect(button('Forget <b>Café')).toBeVisible();
  await expect(row('Café')).toContainText('Connected');
  expect(await bar.screenArea(row('Campus'))).toEqual(place);

  service.set(CARD, `${NM}.Device`, { Ip4Connectivity: 2 });
  await expect(row('Café')).toContainText('Sign-in needed');
  expect(await accessibilityFaults(popover.page())).toEqual([]);
  await bar.click(button('Café'));
  await expect.poll(ran).toBe('xdg-open http://check.invalid/?a&b\n');
  await bar.click(button('Disconnect'));
  await expect(row('Café')).toContainText('Saved');
  await bar.click(button('Forget <b>Café'));
  await expect(button('Forget')).toHaveAttribute('aria-disabled', 'false');
  await bar.click(button('Forget'));
  await expect.poll(service.saved).toEqual(['Home', 'Office']);
  await bar.click(button('Hidden network'));
  await expect(popover.getByLabel('Network name')).toBeFocused();
  await bar.click(button('Cancel'));

  const office = popover.getByRole('switch', { name: 'Office' });
  await bar.click(office);
  await expect(popover).toContainText('OfficeConnecting…');
  service.settleVpn(2);
  await expect(popover).not.toContainText('Connecting…');
  await bar.click(office);
  await expect(office).not.toBeChecked();
  await bar.click(popover.getByRole('switch', { name: 'Wi-Fi' }));
  await expect(popover).toContainText('Wi-Fi is off');
  service.methods.Set = () => Promise.reject(failure(`${NM}.PermissionDenied`));
  await bar.click(popover.getByRole('switch', { name: 'Wi-Fi' }));
  await expect(alert).toHaveText('cannot turn Wi-Fi on: the system (polkit) does not allow you to');

  const written = {
    markup,
    storage: await popover.evaluate('JSON.stringify([localStorage, sessionStorage])'),
    processes: desktop
      .processes()
      .map(({ pid }) => ['cmdline', 'environ'].map((file) => readIfThere(`/proc/${pid}/${file}`))),
    snapshot: await desktop.run('lintel', 'snapshot'),
  };
  await closePopover(desktop, popover);
  const refused = await desktop.lintel(
    'msg',
    'action',
    'network',
    'join_hidden_wifi',
    'Attic',
    'on a command line',
  );
  expect(refused.stderr).toContain('has no action');
  // It writes the history as it ends.
  const electron = bar.process;
  process.kill(await bar.inMain(() => process.pid));
  await expect.poll(() => electron.exitCode).toBe(0);
  const all = { ...written, log: bar.log(), ...filesOf(desktop) };
  expect(all.log).toContain('the password is wrong');
  expect(Object.keys(all).join()).toContain('history');
  const holdsOne = ([, text]): boolean => [PASSWORD, WRONG].some((each) => String(text).includes(each));
  expect(
    Object.entries(all)
      .filter(holdsOne)
      .map(([name]) => name),
  ).toEqual([]);
});

test('keys do the same through iwd, and a service that hangs or restarts spoils only its own list', async ({
  desktop,
  launchBar,
}) => {
  const iwd = await startIwd(desktop, AIR);
  const bar = await launchBar(
    barWith({ type: 'wireless', format_down: 'down' }, { type: 'vpn', format_down: 'none' }),
  );
  const press = async (keys: string) => {
    for (const key of keys.split(' ')) await desktop.key(key);
  };
  await expect((await bar.page()).locator('.block[data-name=wireless]')).toBeVisible();
  expect(iwd.calls).toEqual([]);
  await desktop.run('lintel', 'msg', 'action', 'wireless', 'connect', 'Home');
  const popover = await openPopover(bar, 'wireless');
  const { names, row, button, password, alert } = partsOf(popover);
  await expect(button('Home')).toBeFocused();
  await press('Tab Return');
  await expect(row('Home')).toContainText('Saved');
  await expect(button('Home')).toBeFocused();
  await press('Tab Return');
  await expect(button('Cancel')).toBeFocused();
  await press('Right Return');
  await expect.poll(iwd.saved).toEqual([]);
  await expect(button('Forget')).toHaveCount(0);

  await press('Down Return');
  await expect(password).toBeFocused();
  await press('Escape');
  await expect(button('Café')).toBeFocused();
  await press('Down Down Return');
  await expect(popover.getByLabel('Network name')).toBeFocused();
  await enter(desktop, 'Attic', 'Tab');
  await enter(desktop, WRONG);
  await expect(alert).toContainText('the password seems to be wrong');
  await enter(desktop, PASSWORD);
  await expect(row('Attic')).toContainText('Connected');

  iwd.methods.GetManagedObjects = () => new Promise(() => {});
  iwd.add({ name: 'Train' });
  await expect(popover.getByRole('region', { name: 'Wi-Fi' })).toContainText('does not answer');
  await expect(popover.getByRole('region', { name: 'Network' })).toBeVisible();
  iwd.stop();
  await expect(popover.getByRole('region')).toHaveCount(1);
  const manager = await startNetworkManager(desktop, AIR);
  manager.addProfile('wireguard', 'Abroad');
  await expect(names).toHaveCount(3);
  await press('Down space');
  await expect(popover).toContainText('Wi-Fi is off');
  await closePopover(desktop, popover);

  // With no rule left on the bus, none of its signals can wake the bar.
  const rules = () =>
    manager.bus
      .invokeDbus({ interface: 'org.freedesktop.DBus.Debug.Stats', member: 'GetAllMatchRules' })
      .then(JSON.stringify);
  await expect.poll(rules).not.toMatch(/NetworkManager|iwd/);
  await desktop.run('lintel', 'msg', 'action', 'wireless', 'toggle_wifi');
  expect(JSON.stringify(manager.objects)).toContain('"WirelessEnabled":true');

  const vpn = await openPopover(bar, 'vpn');
  await expect(vpn.getByRole('switch')).toBeVisible();
  expect(await rules()).toContain('NetworkManager');
  await press('Tab space');
  await expect(vpn.getByRole('switch', { name: 'Abroad' })).toBeChecked();
});
