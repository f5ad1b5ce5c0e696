import { expect, test } from 'vitest';
import { parseLink } from './network/rtnetlink';
import MESSAGES from './network/testing/tunnel-messages.json';
import { Machine } from './testing/machine';
import { vpn } from './vpn';

// The messages and the files are those of real links under Linux 6.1.
test.each([
  ['office', 'wireguard'],
  ['ppp0', 'ppp'],
  ['tun0', 'tun'],
  ['vnet0', null],
])("the kernel's message for %s tells its kind", (name, tunnel) => {
  expect(parseLink(Buffer.from(MESSAGES[name], 'hex'))).toMatchObject({ name, tunnel, up: true });
});

const LINKS = {
  eth0: { type: 1, operstate: 'up' },
  office: { type: 65534, flags: '0x91', uevent: 'DEVTYPE=wireguard\n' },
  ppp0: { type: 512, flags: '0x1091', uevent: 'DEVTYPE=ppp\n' },
  tun0: { type: 65534, flags: '0x1091', tun_flags: '0x1001' },
  tun1: { type: 65534, operstate: 'down', tun_flags: '0x1801' },
  tailscale0: { type: 65534, flags: '0x1091', tun_flags: '0x1001' },
  vnet0: { type: 1, flags: '0x1003', tun_flags: '0x1002' },
};

test.each([
  [undefined, ['tun0 tun true', 'office wireguard false', 'ppp0 ppp false']],
  ['tun*', ['tun0 tun true']],
  ['vnet0', ['vnet0 null false']],
  ['tun', []],
])('with interface = %s', async (name, expected) => {
  const counters = Object.keys(LINKS).map((link) => `${link}: ${'0 '.repeat(16)}\n`);
  const machine = new Machine({
    '/sys/class/net': LINKS,
    '/proc/net/dev': `Inter-|\n face |\n${counters.join('')}`,
    '/proc/net/route': 'Iface\ntun0\t00000000\t00000000\t0001\t0\t0\t0\t00000000\t0\t0\t0\n',
  });
  const { links } = await machine.open(vpn, { interface: name }).value();
  expect(links.map((link) => `${link.name} ${link.tunnel} ${link.carriesIpv4}`)).toEqual(expected);
});
