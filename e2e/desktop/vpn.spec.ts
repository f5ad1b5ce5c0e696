import { openSync, closeSync } from 'node:fs';
import { Namespace } from '../testbed/namespace';
import { closePopover, openPopover } from '../testbed/panels';
import { blocksToml, RunningStatus } from '../testbed/running-status';
import { accessibilityFaults, expect, test } from '../panels/fixtures';

/** Holds a tun or tap open, as a VPN client or a virtual machine does. */
const HOLD = `import fcntl, os, signal, struct, sys
TUNSETIFF, MODES = 0x400454ca, {'tun': 1, 'tap': 2}
fcntl.ioctl(os.open('/dev/net/tun', os.O_RDWR), TUNSETIFF, struct.pack('16sH22x', sys.argv[1].encode(), MODES[sys.argv[2]]))
signal.pause()`;

function mayMakeTun(): boolean {
  try {
    closeSync(openSync('/dev/net/tun', 'r+'));
    return true;
  } catch {
    return false;
  }
}

test('a tun shows while its client runs, and a tap never @x11', async ({ session }) => {
  test.skip(!mayMakeTun(), 'this user may not open /dev/net/tun');
  const net = await Namespace.create(session);
  const hold = (name: string, mode: string) => {
    const [program, ...args] = net.command('python3', '-c', HOLD, name, mode);
    return session.spawn(program, args);
  };
  session.write(
    '.config/lintel/config.toml',
    blocksToml({ type: 'vpn', format: '%names (%kind %ip)', format_down: 'none' }),
  );
  await net.ip(`tuntap add vnet0 mode tap\ntuntap add work mode tun\ntuntap add tailscale0 mode tun
    link set vnet0 up\nlink set work up\nlink set tailscale0 up\naddress add 10.8.0.2/24 dev work`);
  const status = new RunningStatus(
    session,
    `exec ${net.command('lintel status --output-format i3bar').join(' ')}`,
  );
  await expect.poll(status.texts).toEqual(['none']);

  hold('vnet0', 'tap');
  hold('tailscale0', 'tun');
  await expect.poll(() => net.run('ip', '-brief', 'link')).toMatch(/vnet0 +UP[^]*tailscale0 +UP/);
  const client = hold('work', 'tun');
  await expect.poll(status.texts).toEqual(['work (tun 10.8.0.2)']);
  await net.ip('address add 100.64.0.1/32 dev tailscale0');
  await expect.poll(status.texts).toEqual(['work, tailscale0 (tun 10.8.0.2)']);
  await net.ip('route add default dev tailscale0');
  await expect.poll(status.texts).toEqual(['tailscale0, work (tun 100.64.0.1)']);
  await net.ip('address flush dev tailscale0');
  client.kill();
  await expect.poll(status.texts).toEqual(['none']);
  hold('work', 'tun');
  await expect.poll(status.texts).toEqual(['work (tun 10.8.0.2)']);
});

test('the dock shows the block only while a link is up', async ({ desktop, launchBar }) => {
  const link = 'machine/sys/class/net/<i>wg';
  desktop.write('machine/proc/net/dev', `\n\n<i>wg: ${'1 '.repeat(16)}\n`);
  desktop.write(`${link}/uevent`, 'DEVTYPE=wireguard\n');
  // No event tells of a change in a sysroot.
  const bar = await launchBar({
    config: blocksToml({ type: 'vpn', interval: 0.2 }),
    sysroot: `${desktop.home}/machine`,
  });
  const block = (await bar.page()).locator('.block[data-name=vpn]');
  await expect(block).toHaveText('<i>wg');

  const popover = await openPopover(bar, 'vpn');
  await expect(popover.locator('.vpn-link')).toHaveText(
    /^<i>wgWireGuard.*0 kB\/s.*does not go through it\.$/,
  );
  expect(await accessibilityFaults(popover.page())).toEqual([]);
  await closePopover(desktop, popover);
  desktop.write(`${link}/operstate`, 'down\n');
  await expect(block).toHaveCount(0);
  desktop.write(`${link}/operstate`, 'unknown\n');
  await expect(block).toHaveText('<i>wg');
});
