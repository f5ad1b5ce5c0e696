import { symlinkSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { beforeEach, expect, test } from 'vitest';
import { CollectorService } from '../service';
import { Machine } from '../testing/machine';
import { RateMeter } from './rate-meter';

let machine: Machine;
let service: CollectorService;

beforeEach(() => {
  machine = new Machine();
  const netlink = () => expect.unreachable('a sysroot must not ask this machine');
  service = new CollectorService({ ...machine.system, netlink });
});

function count(counters: Record<string, [number, number]>): void {
  const lines = Object.entries(counters).map(
    ([name, [rx, tx]]) => `${name}: ${rx} 0 0 0 0 0 0 0 ${tx} 0 0 0 0 0 0 0`,
  );
  machine.write({ 'proc/net/dev': lines.join('\n') });
}

function watch(name, params = {}) {
  const watched = service.watch(name, params, 1000);
  return async (stepMs = 1000): Promise<any> => {
    await machine.time.step(stepMs);
    await service.settled();
    return watched.reading?.status === 'ok' ? watched.reading.value : watched.reading;
  };
}

const rates = (rxBytesPerSecond, txBytesPerSecond) => ({ rxBytesPerSecond, txBytesPerSecond });

test('a tree without network files has no network', async () => {
  expect(await watch('network')()).toMatchObject({ status: 'absent' });
});

test('kinds, states, speed and the default route come from the tree', async () => {
  count({
    lo: [0, 0],
    docker0: [0, 0],
    eth9: [0, 0],
    enp3s0: [0, 0],
    lan: [0, 0],
    radio: [0, 0],
    wwan0: [0, 0],
  });
  machine.write({
    'sys/class/net/lo/operstate': 'unknown',
    'sys/class/net/docker0/operstate': 'up',
    'sys/devices/virtual/net/eth9/operstate': 'up',
    'sys/class/net/enp3s0/operstate': 'down',
    'sys/class/net/lan/operstate': 'up',
    'sys/class/net/lan/speed': 2500,
    'sys/class/net/lan/device/uevent': 'DRIVER=igc',
    'sys/class/net/radio/operstate': 'dormant',
    'sys/class/net/radio/uevent': 'DEVTYPE=wlan',
    'sys/class/net/wwan0/operstate': 'unknown',
    'sys/class/net/wwan0/flags': '0x1002',
    'sys/class/net/wwan0/uevent': 'DEVTYPE=wwan',
    'proc/net/route':
      'radio\t00000000\t01\t0003\t0\t0\t600\t00000000\nlan\t00000000\t01\t0003\t0\t0\t100\t00000000',
  });
  symlinkSync('../../devices/virtual/net/eth9', join(machine.root, 'sys/class/net/eth9'));
  const { interfaces, primary } = await watch('network')();
  expect(interfaces.map(({ name, kind, up }) => `${name} ${kind} ${up}`)).toEqual([
    'lo loopback true',
    'docker0 virtual true',
    'eth9 virtual true',
    'enp3s0 ethernet false',
    'lan ethernet true',
    'radio wireless false',
    'wwan0 other false',
  ]);
  expect(primary).toBe('lan');
  expect(await watch('ethernet', { interface: '_FIRST_' })()).toMatchObject({ name: 'lan', speedMbps: 2500 });
  expect(await watch('wireless', { interface: 'radio' })()).toMatchObject({ up: false, ssid: null });
});

test('a bridge that is up does not make an unplugged machine online', async () => {
  count({ docker0: [0, 0], eth0: [0, 0] });
  machine.write({ 'sys/class/net/docker0/operstate': 'up', 'sys/class/net/eth0/operstate': 'down' });
  expect(await watch('traffic')()).toMatchObject({ status: 'absent' });
});

test('a tunnel that keeps its route does not make an unplugged machine online', async () => {
  count({ wg0: [0, 0], eth0: [0, 0] });
  machine.write({
    'sys/class/net/wg0/uevent': 'DEVTYPE=wireguard',
    'sys/class/net/eth0/operstate': 'up',
    'proc/net/route': 'wg0 00000000 00000000 0001 0 0 0 00000000',
  });
  const next = watch('traffic');
  expect(await next()).toMatchObject({ name: 'wg0' });
  machine.write({ 'sys/class/net/eth0/operstate': 'down' });
  expect(await next()).toMatchObject({ status: 'absent' });
});

test('a counter that is reset or wraps costs one sample', async () => {
  count({ eth0: [4e9, 500] });
  const next = watch('network');
  expect((await next(0)).interfaces).toMatchObject([rates(null, null)]);
  count({ eth0: [4e9 + 3000, 600] });
  expect((await next()).interfaces).toMatchObject([rates(3000, 100)]);
  count({ eth0: [10, 700] });
  expect((await next()).interfaces).toMatchObject([rates(null, 100)]);
  count({ eth0: [30, 700] });
  expect((await next()).interfaces).toMatchObject([rates(20, 0)]);
});

test('a driver that counts zero while it is down makes no spike', async () => {
  count({ eth0: [0, 0] });
  machine.write({ 'sys/class/net/eth0/operstate': 'down' });
  const next = watch('network');
  await next();
  count({ eth0: [9e9, 9e9] });
  machine.write({ 'sys/class/net/eth0/operstate': 'up' });
  expect((await next()).interfaces).toMatchObject([rates(null, null)]);
});

test('traffic has a rate before the first tick, and a jump of the clock makes no spike', async () => {
  count({ eth0: [0, 0] });
  const next = watch('traffic');
  await next(0);
  count({ eth0: [500, 0] });
  expect(await next(500)).toMatchObject({ name: 'eth0', ...rates(1000, 0) });
  await machine.time.step(10);
  count({ eth0: [2000, 0] });
  await machine.time.jump(-3_600_000);
  expect(await next(0)).toMatchObject(rates(1000, 0));
});

test('traffic reads counters from files, and names the one that is wrong', async () => {
  const folder = 'sys/class/net/eth0/statistics';
  const next = watch('traffic', { rxPath: `/${folder}/rx_bytes` });
  expect(await next(0)).toEqual({ status: 'absent', reason: `no /${folder}/rx_bytes` });
  machine.write({ [`${folder}/rx_bytes`]: 100, [`${folder}/tx_bytes`]: 100 });
  await next(500);
  await next(500);
  machine.write({ [`${folder}/rx_bytes`]: 400, [`${folder}/tx_bytes`]: 150 });
  expect(await next()).toMatchObject(rates(300, 50));
  machine.write({ [`${folder}/tx_bytes`]: 'up' });
  expect((await next()).reason).toBe(`/${folder}/tx_bytes does not hold a count of bytes`);
  expect((await watch('traffic', { rxPath: '/counter' })(0)).reason).toContain('must be set together');
});

test('any counters give rates that are unknown or not negative', () => {
  const sample = fc.tuple(
    fc.option(fc.record({ rxBytes: fc.maxSafeNat(), txBytes: fc.nat() }), { nil: undefined }),
    fc.nat(2000),
  );
  const property = fc.property(fc.array(sample, { minLength: 1 }), (samples) => {
    const meter = new RateMeter();
    let atMs = 0;
    for (const [counters, gapMs] of samples) {
      for (const rate of Object.values(meter.sample(counters, (atMs += gapMs)))) {
        expect(rate === null || (Number.isFinite(rate) && rate >= 0)).toBe(true);
      }
    }
  });
  fc.assert(property, { seed: 1 });
});
