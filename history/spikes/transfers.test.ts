import { expect, test } from 'vitest';
import { History } from '../history';
import { ProcessList } from '../process-list';
import { KeptBar, temporaryPath } from '../testing/kept-bar';
import { Machine } from '../testing/machine';
import { Track } from '../track';
import { networkBetween, udpHolders } from '../transfers';
import { usageIn } from '../usage';
import { MAX_SAVED, READS_PER_SECOND } from './spikes';
import { TransferSpikes } from './transfer-spikes';

const MB = 1e6;
const near = (value) => expect.toSatisfy((found) => Math.abs(found - value) <= value / 50);

async function desktop() {
  const machine = new Machine();
  const step = (seconds) => machine.time.step(seconds * 1000);
  const shell = machine.start('bash');
  const browser = machine.start('firefox');
  const daemon = machine.start('dockerd', { isOthers: true } as any);
  const history = new History(machine.service);
  history.setPace({ barMs: 5000, sampleMs: 5000 });
  await step(600);
  const latest = () => {
    const { culprits, times } = history.disk.points('5m', machine.time.now());
    return culprits[times.length - 1];
  };
  const write = (process, rate) => (process.write(rate), machine.flush(rate));
  return { machine, history, shell, browser, daemon, step, latest, write };
}

test('a quiet disk takes no scan, and a new writer is named at its first sample and after its end', async () => {
  const { machine, shell, step, latest, write } = await desktop();
  expect(machine.reads.processes).toBe(1);
  const dd = machine.start('dd', { parent: shell, cores: 0.05 });
  write(dd, 80 * MB);
  await step(5);
  expect(latest()).toEqual([{ name: 'dd', amount: near(80 * MB), amounts: [0, near(80 * MB)] }]);
  await step(2.5);
  write(dd, 0);
  dd.end();
  await step(2.5);
  // Its shell now counts all of its bytes.
  expect(latest()).toMatchObject([{ name: 'dd', amount: near(40 * MB) }]);
});

test("another user's writes are not laid on a program that wrote much long ago", async () => {
  const { browser, daemon, step, latest, write } = await desktop();
  write(browser, MB);
  await step(600);
  write(browser, 0);
  write(daemon, 50 * MB);
  await step(7);
  expect(latest()).toMatchObject([{ name: 'other users', amount: near(50 * MB), inferred: true }]);
});

test('what the kernel writes out later counts for its writer, once', async () => {
  const { machine, history, browser, step, latest } = await desktop();
  const from = machine.time.now();
  machine.flush(10 * MB);
  browser.write(10 * MB);
  await step(10);
  browser.write(40 * MB);
  await step(5);
  browser.write(0);
  machine.flush(30 * MB);
  await step(5);
  expect(latest()).toMatchObject([{ name: 'firefox', amount: near(30 * MB) }]);
  expect(history.usageIn({ from, to: machine.time.now() })).toMatchObject([
    { name: 'firefox', written: near(300 * MB) },
  ]);
});

test('endless writing stays named, within the budget', async () => {
  const { machine, browser, step, latest, write } = await desktop();
  for (let index = 0; index < 100; index++) machine.start(`daemon-${index}`, { cores: 0.0001 });
  const before = machine.reads.stats;
  write(browser, 50 * MB);
  await step(900);
  expect(latest()).toMatchObject([{ name: 'firefox', amount: near(50 * MB) }]);
  expect(machine.reads.stats - before).toBeLessThan(MAX_SAVED + 900 * READS_PER_SECOND + 500);
});

test('in the list, a process that may not be read has no rate, and the rest is "other users"', async () => {
  const { machine, browser, daemon, step } = await desktop();
  const list = new ProcessList(machine.service, true);
  const rows = () => (list.table({ sortBy: 'disk', descending: true, search: '' }, 9, 4) as any)?.value.rows;
  machine.service.subscribe(rows);
  browser.write(MB);
  daemon.write(9 * MB);
  machine.flush(10 * MB);
  await step(6);
  expect(Object.fromEntries(rows().map(({ name, written }) => [name, written]))).toEqual({
    'other users': near(9 * MB),
    firefox: near(MB),
    bash: 0,
    dockerd: null,
  });
});

test("the life's work of another user's process does not show as its parent's when it ends", async () => {
  const { machine, shell, step, write } = await desktop();
  const sudo = machine.start('sudo', { parent: shell, cores: 0.1, isOthers: true } as any);
  write(sudo, MB);
  await step(600);
  const list = new ProcessList(machine.service, true);
  const rates = [];
  machine.service.subscribe(() => {
    const rows = (list.table({ sortBy: 'disk', descending: true, search: '' }, 1, 4) as any)?.value.rows;
    rates.push(rows?.[0].written ?? 0);
  });
  await step(3);
  sudo.end();
  await step(3);
  expect(Math.max(...rates)).toEqual(near(MB));
});

test('a short spike keeps its size, and a lower one its name, when days have merged them', async () => {
  const path = temporaryPath();
  const bar = await KeptBar.start(path);
  await bar.run(60_000);
  const from = bar.now;
  for (const [name, cores, ms] of [
    ['rg', 4, 10_000],
    ['make', 2, 60_000],
  ] as const) {
    const job = bar.machine.start(name, { cores });
    await bar.run(ms);
    job.end();
    await bar.run(20_000);
  }
  await bar.run(60_000);
  await bar.file.thin(bar.now + 2 * 3_600_000);
  const next = await KeptBar.start(path, { now: bar.now + 2 * 3_600_000 });
  await next.look('cpu', '24h');
  const span = { from: from - 500_000, to: from + 500_000 };
  for (const { history } of [bar, next])
    expect(history.usageIn(span)).toMatchObject([
      { name: 'make', cpuPercent: near(3) },
      { name: 'rg', cpuPercent: near(1) },
    ]);
});

function scans(tcp, links) {
  const processes = ['curl', 'ssh', 'firefox'].map((name, at) => ({ name, pid: at + 1, cpuSeconds: 0 }));
  const scanAt = (factor): any => ({
    processes,
    sockets: {
      udpPids: [3],
      tcp: tcp.map(([pid, link, bytes], inode) => ({ inode, pid, link, bytes: [bytes * factor, 0] })),
      links: links.map(([name, role, bytes]) => ({ name, role, bytes: [bytes * factor, 0] })),
    },
  });
  return [scanAt(1), scanAt(2)] as const;
}

test.for([
  ['UDP', []],
  ['TCP', [[null, 'eth0', 1050]]],
] as const)('what a VPN over %s carries counts once', ([, carrier]) => {
  const links = [
    ['eth0', 'card', 1300],
    ['tun0', 'tunnel', 1020],
  ];
  const [before, after] = scans([[1, 'tun0', 1000], [2, 'eth0', 200], ...carrier], links);
  expect(networkBetween(before, after)).toMatchObject({
    total: [1300, 0],
    moved: [
      { program: 'curl', bytes: [1000, 0] },
      { program: 'ssh', bytes: [200, 0] },
    ],
  });
  expect(networkBetween(before, after, 'tun0').moved).toMatchObject([{ program: 'curl' }]);
  expect(udpHolders(after)).toEqual(['firefox']);
});

test('in a span too, what a VPN carries counts once', () => {
  const series = (link, name, rate) => {
    const culprits = [{ name, amount: rate, amounts: [rate, 0] }];
    return {
      name: `network/${link}`,
      samples: [{ time: 1000, ms: 1000, means: [rate, 0], peaks: [rate, 0], culprits }],
    };
  };
  const both = [series('eth0', 'UDP and other', 1060), series('wg0', 'curl', 1000)];
  expect(usageIn(both, { from: 0, to: 1000 })).toMatchObject([{ name: 'curl', received: 1000 }]);
});

test('the last bytes of a download that has ended are still laid on it', () => {
  const track = new Track(2);
  const spikes = new TransferSpikes(track, 'eth0');
  const [first, second] = scans([[1, 'eth0', MB]], [['eth0', 'card', MB]]);
  const [, third] = scans([], [['eth0', 'card', 1.5 * MB]]);
  const all = [first, second, third].map((scan, uptimeSeconds) => ({ ...scan, uptimeSeconds }));
  for (const at of [1, 2]) {
    track.add(at * 1000, [MB, 0], 1000);
    spikes.sampled(at * 1000, [MB, 0], 1000);
    spikes.scanned(all[at - 1], all[at]);
  }
  expect(track.named.map(({ culprits }) => culprits)).toEqual([
    [{ name: 'curl', amount: MB, amounts: [MB, 0] }],
    [{ name: 'curl', amount: MB, amounts: [MB, 0], inferred: true }],
  ]);
});
