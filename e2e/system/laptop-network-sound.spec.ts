import { expect, test } from './laptop/fixtures';
import type { GuestProcess, Laptop } from './laptop/laptop';
import { parseUpdates, textsOf } from '../network/json-lines';

// Software emulation on a busy machine is slow.
test.slow();

const running: GuestProcess[] = [];
test.afterEach(() => Promise.all(running.splice(0).map((process) => process.stop())));

/** Ticks come once a day, so whatever changes came from an event. */
async function statusOnEvents(laptop: Laptop, modules: string) {
  await laptop.write(
    'events.conf',
    `general {\noutput_format = "i3bar"\nmarkup = "pango"\ninterval = 86400\n}\n${modules}`,
  );
  const bar = await laptop.spawn('lintel status -c events.conf');
  running.push(bar);
  await bar.send('[');
  return { ...bar, texts: async () => textsOf(parseUpdates(await bar.lines()).at(-1) ?? []) };
}

/** The line of both programs, once they are seen to agree. */
async function agreedLine(laptop: Laptop, modules: string): Promise<string[]> {
  await laptop.write('both.conf', `general { output_format = "i3bar" }\n${modules}`);
  const shown = (blocks) =>
    blocks
      .filter(({ full_text }) => full_text)
      .map(({ name, instance, full_text, color }) => ({ name, instance, full_text, color }));
  // Not --run-once: under emulation on a busy machine, a first reading can outlast its time limit.
  const status = await laptop.spawn('lintel status -c both.conf');
  running.push(status);
  let ours = [];
  await expect(async () => {
    const theirs = await laptop.run('i3status -c both.conf --run-once');
    ours = shown(parseUpdates(await status.lines()).at(-1));
    expect(ours).toEqual(shown(parseUpdates(theirs.split('\n'))[0]));
  }).toPass({ timeout: 120_000 });
  await status.stop();
  return textsOf(ours);
}

/** The access point has a namespace of its own, so that the bar sees wlan0 alone. */
async function joinNetwork(laptop: Laptop, ssid: Buffer): Promise<void> {
  await laptop.write('ssid', ssid);
  await laptop.write(
    'hostapd.conf',
    `interface=wlan1\nssid2=${ssid.toString('hex')}\nhw_mode=g\nchannel=6\n`,
  );
  await laptop.run(`
    [ -e /run/netns/ap ] || { ip netns add ap; iw phy phy1 set netns name ap; }
    if [ -e hostapd.pid ]; then kill $(cat hostapd.pid); while [ -e hostapd.pid ]; do sleep 0.1; done; fi
    ip netns exec ap hostapd -B -P /tmp/hostapd.pid hostapd.conf
    ip -n ap address replace 192.0.2.1/24 dev wlan1
    ip link set wlan0 down
    ip link set wlan0 up
    ip address replace 192.0.2.2/24 dev wlan0
    until iw wlan0 scan flush freq 2412 2437 | grep SSID; do sleep 0.1; done
    iw wlan0 connect "$(cat ssid)" 2437
    ping -c 2 -i 0.2 -w 60 192.0.2.1`);
}

const wireless = (name: string, options: string) =>
  `order += "wireless ${name}"\nwireless ${name} {\n${options}\n}\n`;

test('wireless agrees with i3status', async ({ laptop }) => {
  await joinNetwork(laptop, Buffer.from('Café & Co'));
  const modules = wireless(
    'wlan0',
    'format_up = "%essid|%quality|%signal|%frequency|%ip|%other"\nformat_quality = "%04d %s"',
  );
  expect(await agreedLine(laptop, modules)).toEqual(['Café & Co|0090 %|-30 dBm|2.4 GHz|192.0.2.2|%other']);

  // The bit rate is that of the last frame, so it is compared until no frame comes between the two readings.
  const bitrate = wireless('wlan0', 'format_up = "%bitrate"\nformat_bitrate = "%5.1f %cbit"');
  await expect(async () => expect((await agreedLine(laptop, bitrate))[0]).toMatch(/^ *\d+\.\d Mbit$/)).toPass(
    { timeout: 120_000 },
  );

  await laptop.run('iw wlan0 disconnect; while ip link show wlan0 | grep "state UP"; do sleep 0.1; done');
  expect(await agreedLine(laptop, modules)).toEqual(['W: down']);
});

test('wireless follows events, and shows any SSID as text', async ({ laptop }) => {
  await laptop.run('ip link set wlan0 down');
  const bar = await statusOnEvents(laptop, wireless('_first_', 'format_up = "<b>%essid</b> %noise"'));
  await expect.poll(bar.texts).toEqual(['W: down']);
  await joinNetwork(laptop, Buffer.from('<i>&\\"Ä%ip'));
  await expect.poll(bar.texts).toEqual(['<b>&lt;i&gt;&amp;\\&quot;Ä%ip</b> -92 dBm']);
  await joinNetwork(laptop, Buffer.from('caf\xe9\xff\n\x01!', 'latin1'));
  await expect.poll(bar.texts).toEqual(['<b>caf\ufffd\ufffd\ufffd\ufffd!</b> -92 dBm']);
  await laptop.run('iw wlan0 disconnect');
  await expect.poll(bar.texts).toEqual(['W: down']);
  expect(await bar.stderr()).toBe('');
});

test('tells cards apart when /sys is not of our namespace', async ({ laptop }) => {
  const output = await laptop.run(`unshare -m sh -c 'mount -t tmpfs none /sys/class/net; lintel snapshot'`);
  const { interfaces } = JSON.parse(output).readings.network.value;
  expect(Object.fromEntries(interfaces.map(({ name, kind }) => [name, kind]))).toMatchObject({
    lo: 'loopback',
    wlan0: 'wireless',
    eth0: 'ethernet',
  });
});

test('_first_ is the real card, behind a bridge and a veth pair', async ({ laptop }) => {
  await laptop.run(`
    ip link add name docker0 type bridge
    ip link add name veth0 type veth peer name veth1
    ip link set veth0 master docker0
    for name in docker0 veth0 veth1; do ip link set $name up; done
    ip address add 172.17.0.1/16 dev docker0
    ip address add 172.17.0.2/16 dev veth1
    slot=$(basename $(readlink /sys/class/net/eth0/device))
    echo $slot > /sys/bus/pci/drivers/e1000/unbind
    echo $slot > /sys/bus/pci/drivers/e1000/bind`);
  const modules = 'order += "ethernet _first_"\nethernet _first_ {}\n';
  const bar = await statusOnEvents(laptop, modules);
  await expect.poll(bar.texts).toEqual(['E: down']);
  await laptop.run('ip address add 198.51.100.2/24 dev eth0; ip link set eth0 up');
  await expect.poll(bar.texts).toEqual(['E: 198.51.100.2 (1000 Mbit/s)']);
  expect(await agreedLine(laptop, modules)).toEqual(['E: 198.51.100.2 (1000 Mbit/s)']);
  await laptop.run('ip link delete docker0; ip link delete veth0; ip link set eth0 down');
});

const volume = (title: string, options: string) =>
  `order += "volume ${title}"\nvolume ${title} {\nformat = "%devicename %volume"\nformat_muted = "muted %volume"\n${options}\n}\n`;

test('ALSA agrees with i3status', async ({ laptop }) => {
  const modules =
    volume('a', 'device = "hw:0"') +
    volume('b', 'device = "default"\nmixer = "Line"') +
    volume('c', 'device = "hw:Dummy"\nmixer = "CD"') +
    volume('d', 'device = "hw:0"\nmixer_idx = 1') +
    volume('e', 'device = "hw:7"');
  await laptop.run('amixer -q sset Master 42% cap; amixer -q sset Line 100% cap; amixer -q sset CD 0% nocap');
  expect(await agreedLine(laptop, modules)).toEqual(['Master 23%', 'Line 100%', 'muted 0%']);
  await laptop.run('amixer -q sset Master 77% nocap; amixer -q sset Line 5%,90%; amixer -q sset CD 91% cap');
  expect(await agreedLine(laptop, modules)).toHaveLength(3);
});

test('ALSA follows events, takes clicks, and outlives its card', async ({ laptop }) => {
  await laptop.run('amixer -q sset Master 100% cap');
  const bar = await statusOnEvents(laptop, volume('master', ''));
  await expect.poll(bar.texts).toEqual(['Master 100%']);
  await laptop.run('amixer -q sset Master 42%');
  await expect.poll(bar.texts).toEqual(['Master 23%']);

  const click = (button: number) => `,{"name":"volume","instance":"default.Master.0","button":${button}}`;
  await bar.send([4, 4, 4, 4, 5, 3].map(click).join('\n'));
  await expect.poll(bar.texts).toEqual(['muted 38%']);
  expect(await laptop.run('amixer sget Master')).toContain('[off]');

  const driver = '/sys/bus/platform/drivers/snd_dummy';
  await laptop.run(`echo snd_dummy.0 > ${driver}/unbind`);
  await expect.poll(bar.texts).toEqual([]);
  await laptop.run(`echo snd_dummy.0 > ${driver}/bind; amixer -q sset Master 100% cap`);
  await expect.poll(bar.texts).toEqual(['Master 100%']);
  expect(await bar.stderr()).toBe('');
});
