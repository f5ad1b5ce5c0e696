import { expect, test } from 'vitest';
import { tunnelOf } from './network/link';
import { parseLink } from './network/rtnetlink';
import MESSAGES from './network/testing/tunnel-messages.json';
import { Machine } from './testing/machine';
import { vpn } from './vpn';

// The messages and the files are those of real links under Linux 6.1.
test.each([
  ['office', 'wireguard'],
  ['ppp0', 'ppp'],
  ['tun0', 'tun'],
  ['vnet0', 'tap'],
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
  [undefined, ['tun0 tun true', 'office wireguard false']],
  ['ppp0', ['ppp0 ppp false']],
  ['tun*', ['tun0 tun true']],
  ['vnet0', ['vnet0 tap false']],
  ['eth0', ['eth0 null false']],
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

test.each(['xfrm', 'vti', 'vti6'])('a link of the kind %s is IPsec', (driver) => {
  expect(tunnelOf(65534, driver)).toBe('ipsec');
});

const DEFAULT = '00000000 00000000 0001 0 0 0 00000000';
const VIA_ROUTER = '00000000 0100000A 0003 0 0 100 00000000';
const LAN = '0000000A 00000000 0001 0 0 0 00FFFFFF';
const SERVER = '077100CB 0100000A 0007 0 0 0 FFFFFFFF';

test.for([
  ['the only uplink', [`ppp0 ${DEFAULT}`], 0, []],
  ['the uplink beside a LAN', [`ppp0 ${DEFAULT}`, `eth0 ${LAN}`], 0, []],
  ['the uplink of another VPN', [`ppp0 ${DEFAULT}`, `tun0 ${VIA_ROUTER}`], 0, []],
  ['a DSL line whose modem offers a route', [`ppp0 ${DEFAULT}`, `eth0 ${VIA_ROUTER}`], 1, []],
  ['over a default route', [`ppp0 ${DEFAULT}`, `eth0 ${VIA_ROUTER}`], 0, ['ppp0']],
  ['over a route to its server', [`ppp0 ${DEFAULT}`, `eth0 ${SERVER}`], 0, ['ppp0']],
  ['over a DSL line', [`ppp1 ${DEFAULT}`, `ppp0 ${SERVER}`], 1, ['ppp1']],
  ['over a modem', [`ppp0 ${DEFAULT}`, `ppp1 ${LAN}`], 0, ['ppp1']],
  ['two DSL lines', [`ppp0 ${DEFAULT}`, `ppp1 ${DEFAULT}`], 2, []],
] as const)('PPP that is %s', async ([, routes, sessions, expected]) => {
  const names = new Set(['eth0', ...routes.map((route) => route.slice(0, 4)).sort()]);
  const machine = new Machine({
    '/sys/class/net': { ...LINKS, ppp1: LINKS.ppp0 },
    '/proc/net/dev': [...names].map((link) => `${link}: ${'0 '.repeat(16)}\n`).join(''),
    '/proc/net/route': routes.join('\n'),
    '/proc/net/pppoe': `Id Address Device\n${'00000100 02:00:00:00:00:01 eth0\n'.repeat(sessions)}`,
  });
  const { links } = await machine.open(vpn).value();
  expect(links.filter(({ tunnel }) => tunnel === 'ppp').map(({ name }) => name)).toEqual(expected);
});

test.for([
  ['a tap that leads to the internet over a card', 'up', [`vnet0 ${DEFAULT}`, `eth0 ${SERVER}`], ['vnet0']],
  ["a virtual machine's tap", 'up', [`eth0 ${DEFAULT}`, `vnet0 ${LAN}`], []],
  ['a tap that is the only line', 'up', [`vnet0 ${DEFAULT}`], []],
  ['a translator from IPv4 to IPv6', 'up', [`clat ${DEFAULT}`], []],
  ['a tunnel whose card is up', 'up', [`office ${DEFAULT}`], ['office']],
  ['a tunnel whose card is down', 'down', [`office ${DEFAULT}`], []],
] as const)('whether %s is a VPN', async ([, operstate, routes, expected]) => {
  const names = new Set(['eth0', ...routes.map((route) => route.split(' ')[0])]);
  const machine = new Machine({
    '/sys/class/net': { ...LINKS, eth0: { type: 1, operstate }, clat: LINKS.tun0 },
    '/proc/net/dev': [...names].map((link) => `${link}: ${'0 '.repeat(16)}\n`).join(''),
    '/proc/net/route': routes.join('\n'),
  });
  expect((await machine.open(vpn).value()).links.map(({ name }) => name)).toEqual(expected);
});
