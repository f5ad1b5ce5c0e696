import { join } from 'node:path';
import type { Locator } from '@playwright/test';
import { test as base, expect } from '../fixtures';
import { barWith, QUIET_DESKTOP } from '../services/bar';
import { closePopover, enter, openPopover } from '../testbed/panels';
import { Laptop } from './laptop/laptop';

const SSID = 'Café & Co';
const [PASSWORD, WRONG] = ['correct horse', 'battery staple'];
/** Software emulation on a busy machine is slow. */
const eventually = expect.configure({ timeout: 120_000 });

const BUS = `<busconfig><type>system</type><listen>unix:path=/run/dbus/system_bus_socket</listen>
  <policy context="default">
    <allow user="*"/><allow own="*"/><allow send_destination="*"/><allow receive_sender="*"/>
  </policy></busconfig>`;

/** Starts the access point anew. */
async function broadcast(laptop: Laptop, password: string): Promise<void> {
  const common = `interface=wlan1 hw_mode=g channel=6 wpa=2 wpa_key_mgmt=WPA-PSK rsn_pairwise=CCMP`.split(
    ' ',
  );
  await laptop.write(
    'hostapd.conf',
    [...common, `ssid=${SSID}`, `wpa_passphrase=${password}`, ''].join('\n'),
  );
  await laptop.run(`
    if [ -e hostapd.pid ]; then kill $(cat hostapd.pid); while [ -e hostapd.pid ]; do sleep 0.1; done; fi
    ip netns exec ap hostapd -B -P /tmp/hostapd.pid hostapd.conf`);
}

/** A laptop of its own, since the services take over its cards. The dock runs here, on the guest's system bus. */
const test = base.extend<{ laptop: Laptop }>({
  laptop: [
    async ({ desktop }, use, testInfo) => {
      const laptop = await Laptop.boot();
      await laptop.write('bus.conf', BUS);
      await laptop.write(
        'dhcp.conf',
        'interface wlan1\nstart 192.0.2.2\nend 192.0.2.9\noption subnet 255.255.255.0\noption router 192.0.2.1\n',
      );
      await laptop.run(`
        mount -t overlay -o lowerdir=/services:/usr overlay /usr
        mkdir -p /run/dbus /var/lib/{iwd,misc,NetworkManager} /etc/{iwd,NetworkManager}
        ln -s /run /var/run
        echo 'user:x:${process.getuid!()}:0::/:/bin/sh' >> /etc/passwd
        dbus-daemon --config-file=bus.conf --fork
        ip netns add ap
        iw phy phy1 set netns name ap
        ip -n ap address add 192.0.2.1/24 dev wlan1
        ip netns exec ap udhcpd -a 1 dhcp.conf`);
      await broadcast(laptop, PASSWORD);
      await laptop.forward('/run/dbus/system_bus_socket', join(desktop.home, 'run/system-bus'));
      await use(laptop);
      if (testInfo.status !== testInfo.expectedStatus)
        await testInfo.attach('services', {
          path: desktop.write('services.log', await laptop.run('tail -n 300 /run/*.err')),
        });
      await laptop.stop();
    },
    // Covers the first download.
    { timeout: 600_000 },
  ],
});

test.use({ desktopOptions: QUIET_DESKTOP });
test.slow();

const rowOf = (popover: Locator) => popover.getByRole('listitem').filter({ hasText: SSID });

async function joinAfterWrongPassword({ desktop, bar, popover, laptop }, profiles: string) {
  const saved = () => laptop.run(`cat ${profiles} 2> /dev/null || true`);
  await eventually(rowOf(popover)).toBeVisible();
  await bar.click(rowOf(popover).getByRole('button'));
  await expect(popover.getByLabel('Password', { exact: true })).toBeFocused();
  await enter(desktop, 'short');
  await eventually(popover.getByRole('alert')).toContainText('8 to 63 characters');
  await enter(desktop, WRONG);
  await eventually(popover.getByRole('alert')).toContainText(/the password .* wrong/);
  await eventually.poll(saved).toBe('');

  await enter(desktop, PASSWORD);
  await eventually(rowOf(popover).getByRole('button', { name: 'Forget' })).toBeVisible();
  await eventually(rowOf(popover)).toContainText(/Connected|Sign-in/);
  await eventually.poll(saved).toContain(PASSWORD);
  await laptop.run('ping -c 1 -w 60 192.0.2.1');

  await bar.click(popover.getByRole('button', { name: 'Disconnect' }));
  await eventually(rowOf(popover)).toContainText('Saved');
  await desktop.lintel('msg', 'action', 'network', 'connect', SSID);
  await eventually(rowOf(popover)).toContainText(/Connected|Sign-in/);
  await laptop.run('ping -c 1 -w 60 192.0.2.1');

  // The network's password changes, and the saved one gives way to it.
  await bar.click(popover.getByRole('button', { name: 'Disconnect' }));
  await eventually(rowOf(popover)).toContainText('Saved');
  await broadcast(laptop, WRONG);
  await bar.click(rowOf(popover).getByRole('button').first());
  await eventually(popover.getByLabel('Password', { exact: true })).toBeFocused();
  await enter(desktop, WRONG);
  await eventually(rowOf(popover)).toContainText(/Connected|Sign-in/);
  await eventually.poll(saved).toContain(WRONG);
  return saved;
}

async function forgetAndTurnOff({ desktop, bar, popover, laptop }, saved: () => Promise<string>) {
  await bar.click(popover.getByRole('button', { name: 'Forget' }));
  await expect(popover.getByRole('button', { name: 'Cancel' })).toBeFocused();
  await desktop.key('Right');
  await desktop.key('Return');
  await eventually.poll(saved).toBe('');

  await bar.click(popover.getByRole('switch', { name: 'Wi-Fi' }));
  await eventually(popover).toContainText('Wi-Fi is off');
  await eventually.poll(() => laptop.run('ip link show up')).not.toContain('wlan');
  await bar.click(popover.getByRole('switch', { name: 'Wi-Fi' }));
  await eventually(rowOf(popover)).toBeVisible();
  await closePopover(desktop, popover);
  expect(bar.log()).not.toMatch(new RegExp(`${PASSWORD}|${WRONG}`));
}

test('real NetworkManager joins after a wrong password, finds a portal, and switches WireGuard', async ({
  desktop,
  launchBar,
  laptop,
}) => {
  await laptop.write(
    '/etc/NetworkManager/NetworkManager.conf',
    `[main]\nplugins=keyfile\nauth-polkit=false\nno-auto-default=*\ndns=none
[connectivity]\nuri=http://192.0.2.1/\n[connection]\nipv6.method=ignore\n`,
  );
  await laptop.run(`mkdir portal; echo 'Sign in' > portal/index.html; ip netns exec ap httpd -h portal`);
  await laptop.spawn('wpa_supplicant -u');
  // With a /sys that it cannot write, it does not wait for udev.
  await laptop.spawn(`unshare -m sh -c 'mount -o remount,bind,ro /sys; exec NetworkManager --debug'`);
  const bar = await launchBar(barWith({ type: 'network' }));
  const parts = { desktop, bar, laptop, popover: await openPopover(bar, 'network') };
  const saved = await joinAfterWrongPassword(parts, '/{etc,run}/NetworkManager/system-connections/Caf*');
  expect(await laptop.run('ls /etc/NetworkManager/system-connections')).toBe(`${SSID}.nmconnection`);
  await eventually(rowOf(parts.popover)).toContainText('Sign-in needed');
  await forgetAndTurnOff(parts, saved);

  await laptop.run(`nmcli connection add type wireguard con-name Office ifname wg0 autoconnect no \
    wireguard.private-key $(head -c 32 /dev/urandom | base64)`);
  const office = (await openPopover(bar, 'network')).getByRole('switch', { name: 'Office' });
  await bar.click(office);
  await eventually.poll(() => laptop.run('ip link show up')).toContain('wg0');
  await eventually(office).toBeChecked();
  await bar.click(office);
  await eventually.poll(() => laptop.run('ip link show')).not.toContain('wg0');
});

test('real iwd joins after a wrong password', async ({ desktop, launchBar, laptop }) => {
  await laptop.write(
    '/etc/iwd/main.conf',
    '[General]\nEnableNetworkConfiguration=true\n[Network]\nNameResolvingService=none\n',
  );
  await laptop.spawn('/usr/libexec/iwd');
  const bar = await launchBar(barWith({ type: 'network' }));
  const parts = { desktop, bar, laptop, popover: await openPopover(bar, 'network') };
  const saved = await joinAfterWrongPassword(parts, '/var/lib/iwd/*.psk');
  await forgetAndTurnOff(parts, saved);
});
