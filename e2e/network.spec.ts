import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { Session } from './testbed';
import { test as base, expect } from './fixtures';
import { JsonLines, parseUpdates } from './network/json-lines';
import { Namespace } from './testbed/namespace';

const test = base.extend<{ net: Namespace }>({
  net: async ({ session }, use) => use(await Namespace.create(session)),
});

const PAIR = `link add name port0 type veth peer name peer0
  link set port0 addrgenmode none
  link set peer0 addrgenmode none`;
const PAIR_UP = `${PAIR}\nlink set port0 up\nlink set peer0 up`;

const snapshots = (session: Session, net: Namespace, interval: number) =>
  new JsonLines(session, net.command('lintel', 'snapshot', '--watch', '--interval', String(interval)));
const interfaceIn = (snapshot, name: string) =>
  snapshot?.readings.network.value.interfaces.find((entry) => entry.name === name);

/** Ticks come once a day, so whatever changes came from an event. */
function statusOnEvents(session: Session, net: Namespace, blocks: string): JsonLines {
  const config = session.write('lintel.toml', `[bar]\ninterval = 86400\noutput_format = "i3bar"\n${blocks}`);
  return new JsonLines(session, net.command('lintel', 'status', '-c', config));
}

/** Joins port0 to a namespace of its own, and gives a function that sends it kilobytes of UDP. */
async function connectPeer(session: Session, net: Namespace) {
  const far = await Namespace.create(session, net);
  await net.ip(
    `${PAIR}\nlink set peer0 netns ${far.pid}\naddress add 10.0.0.1/24 dev port0\nlink set port0 up`,
  );
  await far.ip('address add 10.0.0.2/24 dev peer0\nlink set peer0 up');
  const script = `const socket = require('dgram').createSocket('udp4');
    let left = Number(process.argv[1]);
    const send = () => left-- ? socket.send(Buffer.alloc(958), 9, '10.0.0.1', () => setTimeout(send)) : socket.close();
    send();`;
  return (kilobytes: number) => far.run('node', '-e', script, String(kilobytes));
}

test('rates add up to the traffic sent over a veth pair', async ({ session, net }) => {
  const send = await connectPeer(session, net);
  const watch = snapshots(session, net, 0.5);
  await expect.poll(() => watch.updates.length).toBeGreaterThan(3);
  const first = watch.updates.length;
  await send(2000);
  const last = watch.updates.length + 2;
  await expect.poll(() => watch.updates.length).toBeGreaterThan(last);

  const bytes = { rx: 0, tx: 0 };
  for (let at = first; at <= last; at++) {
    const seconds = (watch.updates[at].time - watch.updates[at - 1].time) / 1000;
    const { rxBytesPerSecond, txBytesPerSecond } = interfaceIn(watch.updates[at], 'port0');
    bytes.rx += rxBytesPerSecond * seconds;
    bytes.tx += txBytesPerSecond * seconds;
  }
  // A snapshot is stamped a moment after its counters were read.
  expect(bytes.rx / 2e6).toBeCloseTo(1, 1);
  expect(bytes.tx).toBeLessThan(20_000);
});

test('an interface that goes, returns or is renamed gives no negative or giant rate', async ({
  session,
  net,
}) => {
  const send = await connectPeer(session, net);
  await send(500);
  const watch = snapshots(session, net, 0.2);
  const rate = (name: string) => () => interfaceIn(watch.last, name)?.rxBytesPerSecond;
  await expect.poll(rate('port0')).toBe(0);

  // An idle interface and a busy one trade names.
  await net.ip(`link add name idle type bridge\nlink set port0 down`);
  await expect.poll(rate('idle')).toBe(0);
  await net.ip('link set idle name spare\nlink set port0 name idle\nlink set spare name port0');
  await expect.poll(() => interfaceIn(watch.last, 'idle')?.addresses).toHaveLength(1);
  await net.ip('link delete idle\nlink delete port0');
  await expect.poll(rate('port0')).toBeUndefined();
  await net.ip(PAIR_UP);
  await expect.poll(rate('port0')).toBe(0);

  const rates = watch.updates
    .flatMap(({ readings }) => readings.network.value.interfaces)
    .map((entry) => entry.rxBytesPerSecond);
  expect(rates.filter((value) => value !== null && !(value >= 0 && value < 5000))).toEqual([]);
});

test('link, address and route changes show at once', async ({ session, net }) => {
  const bar = statusOnEvents(
    session,
    net,
    `[[block]]\ntype = "ethernet"\ninterface = "port0"\nformat_up = "%interface %ip"\nformat_down = "down"
     [[block]]\ntype = "ipv6"\nformat_up = "%ip %iface"\nformat_down = "no IPv6"
     [[block]]\ntype = "network"\nformat = "via %interface"
     [[block]]\ntype = "wireless"`,
  );
  const after = async (batch: string, ...texts: string[]) => {
    await net.ip(batch);
    await expect.poll(bar.texts, batch).toEqual(texts);
  };
  await after('link set lo up', 'down', 'no IPv6', 'offline');
  await after(PAIR_UP, 'port0 no IP', 'no IPv6', 'offline');
  await after(
    'address add fe80::1/64 dev port0 nodad\nroute add default via fe80::2 dev port0',
    'port0 fe80::1',
    'no IPv6',
    'offline',
  );
  // What a machine gives itself when DHCP fails.
  await after(
    'address add 169.254.3.4/16 dev port0\nroute add default dev port0',
    'port0 169.254.3.4',
    'no IPv6',
    'offline',
  );
  await after('address flush dev port0 to 169.254.0.0/16', 'port0 fe80::1', 'no IPv6', 'offline');
  await after(
    'address add 2001:db8::7/64 dev port0 nodad',
    'port0 2001:db8::7',
    '2001:db8::7 port0',
    'via port0',
  );
  await after(
    'address add 10.0.0.1 peer 10.0.0.2 dev port0',
    'port0 10.0.0.1',
    '2001:db8::7 port0',
    'via port0',
  );
  // As wg-quick routes: by a rule, with the main table untouched.
  await after(
    'route add 0.0.0.0/0 dev peer0 table 51\nrule add table 51',
    'port0 10.0.0.1',
    '2001:db8::7 port0',
    'via peer0',
  );
  await after('rule delete table 51', 'port0 10.0.0.1', '2001:db8::7 port0', 'via port0');
  await after('link set peer0 down', 'down', 'no IPv6', 'offline');
  await after('link set peer0 up', 'port0 10.0.0.1', '2001:db8::7 port0', 'via port0');
  expect(bar.stderr).toBe('');
});

test('a polybar module shows its disconnected format once its interface is removed', async ({
  session,
  net,
}) => {
  const module = (name: string, choice: string) => `[module/${name}]\ntype = internal/network\n${choice}
label-connected = %ifname% on\nlabel-disconnected = %ifname% off\n`;
  const config = session.write(
    'config.ini',
    `[bar/main]\nmodules-left = named never\n${module('named', 'interface = port0')}${module('never', 'interface = wlan9')}`,
  );
  await net.ip(PAIR_UP);
  const bar = new JsonLines(
    session,
    net.command('lintel', 'status', '--output-format', 'i3bar', '-c', config),
  );
  await expect.poll(bar.texts).toEqual(['port0 on']);
  await net.ip('link delete port0');
  await expect.poll(bar.texts).toEqual(['port0 off']);
  await net.ip(PAIR_UP);
  await expect.poll(bar.texts).toEqual(['port0 on']);
});

test('a port that leaves a bridge is still there', async ({ session, net }) => {
  await net.ip(`${PAIR_UP}\nlink add name br0 type bridge\nlink set port0 master br0`);
  const watch = snapshots(session, net, 86_400);
  await expect.poll(() => interfaceIn(watch.last, 'port0')).toBeDefined();
  await net.ip('link set port0 nomaster\nlink delete br0');
  await expect.poll(() => interfaceIn(watch.last, 'br0')).toBeUndefined();
  expect(watch.updates.filter((snapshot) => !interfaceIn(snapshot, 'port0'))).toEqual([]);
});

test('ethernet and ipv6 agree with i3status in every state', async ({ session, net }) => {
  const config = session.write(
    'i3status.conf',
    `general { output_format = "i3bar" }
     order += "ipv6"
     order += "ethernet port0"
     order += "ethernet _first_"
     order += "ethernet missing0"
     order += "wireless _first_"
     ethernet _first_ {}
     ethernet missing0 {}
     wireless _first_ {}
     ethernet port0 {
       format_up = "%interface %ip %speed %other"
       format_down = "%interface %ip down"
     }`,
  );
  const line = async (...command: string[]) =>
    parseUpdates((await net.run(...command, '-c', config, '--run-once')).split('\n'))[0].map(
      ({ name, instance, full_text, color }) => ({ name, instance, full_text, color }),
    );
  for (const batch of [
    `link add name docker0 type bridge\naddress add 172.17.0.1/16 dev docker0\n${PAIR}`,
    'link set port0 up',
    'link set peer0 up',
    'address add fe80::1/64 dev port0 nodad',
    'address add 2001:db8:0:0:1::1/64 dev port0 nodad\nroute add default via fe80::2 dev port0',
    'address add 10.0.0.1/24 dev port0 label port0:a\naddress add 10.0.1.1/24 dev port0',
    'link set port0 down',
  ]) {
    await net.ip(batch);
    // The kernel reports a carrier up to a second late.
    await expect(
      async () => expect(await line('lintel', 'status')).toEqual(await line('i3status')),
      batch,
    ).toPass({ timeout: 30_000 });
  }
});

test('Lintel opens no socket that could send a packet', async ({ session, net }) => {
  await net.ip(`${PAIR_UP}\naddress add 10.0.0.1/24 dev port0\nroute add default via 10.0.0.2
    address add 2001:db8::7/64 dev port0 nodad\nroute add default via fe80::2 dev port0`);
  const config = session.write(
    'lintel.toml',
    ['ipv6', 'network', 'ethernet', 'wireless', 'volume']
      .map((type) => `[[block]]\ntype = "${type}"\n`)
      .join(''),
  );
  const trace = join(session.home, 'trace');
  const output = await net.run(
    'strace',
    '-fe',
    'trace=socket',
    '-o',
    trace,
    'lintel',
    'status',
    '-c',
    config,
    '--run-once',
  );
  expect(output).toContain('2001:db8::7');
  expect(readFileSync(trace, 'utf8')).toContain('AF_NETLINK');
  expect(readFileSync(trace, 'utf8')).not.toMatch(/AF_INET|AF_PACKET/);
});

const manyPairs = (count: number) =>
  Array.from({ length: count }, (_, at) => `link add name port${at} type veth peer name peer${at}`).join(
    '\n',
  );

test('events go on after the kernel overflows the socket', async ({ session, net }) => {
  const watch = snapshots(session, net, 86_400);
  const count = () =>
    watch.last?.readings.network.value.interfaces.filter(({ name }) => name.startsWith('p')).length;
  await expect.poll(count).toBe(0);
  watch.process.kill('SIGSTOP');
  await net.ip(manyPairs(250));
  const drops = (await net.run('cat', '/proc/net/netlink'))
    .split('\n')
    .map((row) => Number(row.split(/\s+/)[8]));
  expect(drops.some((dropped) => dropped > 0)).toBe(true);
  watch.process.kill('SIGCONT');
  await expect.poll(count).toBe(500);
  await net.ip('link delete port7');
  await expect.poll(count).toBe(498);
});

test('500 interfaces cost ten times what 50 do, and a tick asks the kernel for the counters alone', async ({
  session,
}) => {
  const countWork = async (pairs: number) => {
    const net = await Namespace.create(session);
    await net.ip(manyPairs(pairs));
    const script = fileURLToPath(new URL('network/count-work.ts', import.meta.url));
    return JSON.parse(await net.run('node', '--import', import.meta.resolve('tsx'), script));
  };
  const [few, many] = [await countWork(25), await countWork(250)];
  expect(many.interfaces - few.interfaces).toBe(450);
  expect(many.start.requests).toBe(few.start.requests);
  expect(many.start.files).toEqual(few.start.files);
  expect(many.start.replyBytes).toBeLessThan(few.start.replyBytes * 10.5);
  expect(many.tick).toEqual({ requests: 0, replyBytes: 0, files: ['/proc/net/dev'] });
  expect(many.event).toEqual(few.event);
});

test('each link has its own prefix length and gateway, which follow events', async ({ session, net }) => {
  await net.ip(`${PAIR_UP}
    address add 10.0.0.2/24 dev port0
    address add 2001:db8::2/64 dev peer0 nodad
    link add name other0 type veth peer name other1
    link set other0 up
    link set other1 up
    address add 10.1.0.2/16 dev other0
    route add default via 10.1.0.1 metric 1`);
  const format = '"%ip/%prefix_length via %gateway"';
  const block = (name: string) =>
    `[[block]]\ntype = "ethernet"\ninterface = "${name}"\nicon = false\nformat_up = ${format}\n`;
  const status = statusOnEvents(
    session,
    net,
    `${block('port0')}${block('peer0')}[[block]]\ntype = "network"\nicon = false\nformat = ${format}`,
  );
  const texts = () => status.last?.map(({ full_text }) => full_text.trim());
  await expect.poll(texts).toEqual(['10.0.0.2/24 via', '2001:db8::2/64 via', '10.1.0.2/16 via 10.1.0.1']);
  await net.ip('route add default via 10.0.0.1 metric 2\nroute add ::/0 via fe80::1 dev peer0');
  await expect
    .poll(texts)
    .toEqual(['10.0.0.2/24 via 10.0.0.1', '2001:db8::2/64 via fe80::1', '10.1.0.2/16 via 10.1.0.1']);
});
