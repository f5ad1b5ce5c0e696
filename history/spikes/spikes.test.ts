import { beforeEach, expect, test } from 'vitest';
import { History } from '../history';
import { GIB, Machine } from '../testing/machine';

let machine, history, shell, browser;
const step = (seconds) => machine.time.step(seconds * 1000);

beforeEach(async () => {
  machine = new Machine(4);
  shell = machine.start('bash');
  browser = machine.start('firefox', { cores: 0.03, bytes: 2 * GIB });
  await step(600);
  history = new History(machine.service);
  history.setPace({ barMs: 5000, sampleMs: 5000 });
  await step(60);
});

function atPeak(track, range = '5m') {
  const { columns, culprits } = track.points(range, machine.time.now());
  return culprits[columns[0].peaks.indexOf(Math.max(...columns[0].peaks))];
}

test('an idle machine is scanned once, at the start, and wakes once a tick', async () => {
  machine.time.wakeUps = 0;
  await step(600);
  expect(machine.reads.processes).toBe(1);
  expect(machine.time.wakeUps).toBe(120);
});

const phases = [0.1, 1, 2, 3, 4, 4.5, 4.9];
test.each(phases.flatMap((phase) => [6, 12, 40].map((seconds) => [seconds, phase])))(
  'a burner of %s s that starts %s s after a tick is named at its peak in every range, long after it has ended',
  async (seconds, phase) => {
    await step(phase);
    const burner = machine.start('sha256sum', { cores: 1, parent: shell });
    await step(seconds);
    burner.end();
    await step(100);
    for (const range of ['5m', '1h', '24h']) {
      const [first] = atPeak(history.cpu, range);
      expect(first.name).toBe('sha256sum');
      expect(first.inferred).toBeUndefined();
      expect(first.amount).toBeGreaterThan(12);
      expect(first.amount).toBeLessThanOrEqual(25.01);
    }
  },
);

test('scanning stops when the spike is over', async () => {
  const burner = machine.start('yes', { cores: 1, parent: shell });
  await step(12);
  burner.end();
  await step(15);
  const { processes, stats, clocks } = machine.reads;
  await step(600);
  expect(machine.reads).toMatchObject({ processes, stats, clocks });
});

test('a long load is followed without a scan, and stays named', async () => {
  machine.start('ffmpeg', { cores: 3 });
  await step(600);
  const scans = machine.reads.processes;
  await step(100);
  expect(machine.reads.processes - scans).toBe(0);
  expect(atPeak(history.cpu)[0]).toMatchObject({ name: 'ffmpeg', amount: expect.closeTo(75) });
});

test('a burner that lives between two ticks is traced to its parent', async () => {
  await step(1);
  const burner = machine.start('yes', { cores: 1, parent: shell });
  await step(3);
  burner.end();
  await step(30);
  expect(atPeak(history.cpu)).toEqual([
    { name: 'children of bash', amount: expect.closeTo(15), inferred: true },
  ]);
});

test('a short burst of an old process is inferred, though another has worked more over the hours', async () => {
  const editor = machine.start('emacs');
  await step(3601);
  editor.burn(1);
  await step(3);
  editor.burn(0);
  await step(30);
  expect(atPeak(history.cpu)).toMatchObject([{ name: 'emacs', inferred: true }]);
});

test('with two suspects nobody is named', async () => {
  const slow = machine.start('indexer', { cores: 0.05 });
  await step(301);
  slow.burn(0);
  browser.burn(1);
  await step(3);
  browser.burn(0.03);
  await step(30);
  expect(atPeak(history.cpu)).toMatchObject([{ name: null }]);
});

test('processes of one name count as one culprit', async () => {
  const jobs = [1, 2, 3].map(() => machine.start('cc1', { cores: 1, parent: shell }));
  machine.start('ld', { cores: 0.5, parent: shell });
  await step(11);
  jobs.forEach((job) => job.end());
  await step(10);
  expect(atPeak(history.cpu)).toEqual([
    { name: 'cc1', amount: expect.closeTo(75) },
    { name: 'ld', amount: expect.closeTo(12.5) },
  ]);
});

test('a memory spike names the process that grew, not the largest', async () => {
  const hog = machine.start('python3', { bytes: GIB });
  await step(7);
  hog.end();
  await step(60);
  expect(atPeak(history.memory)).toEqual([{ name: 'python3', amount: GIB }]);
});

test('a memory spike counts shared pages once, in who is named and in how much', async () => {
  const server = machine.start('gunicorn', { bytes: GIB });
  await step(900);
  server.sharers = 8;
  for (let index = 0; index < 7; index++)
    machine.start('gunicorn', { bytes: GIB, sharers: 8, parent: server, isFork: true });
  for (let index = 0; index < 4; index++) machine.start('viewer', { bytes: GIB, sharers: 4 });
  machine.start('backup', { bytes: 2 * GIB, isOthers: true });
  await step(7);
  expect(atPeak(history.memory)).toEqual([
    { name: 'backup', amount: 2 * GIB, estimated: true },
    { name: 'viewer', amount: GIB },
  ]);
});

test('a program that forks just after the scan is named with all its memory', async () => {
  machine.start('python3', { bytes: 2 * GIB, sharers: 8 });
  await step(7);
  expect(atPeak(history.memory)).toEqual([{ name: 'python3', amount: 2 * GIB }]);
});

test('a spike in the very first interval is named, and not laid on an old process', async () => {
  history = new History(machine.service);
  history.setPace({ barMs: 5000, sampleMs: 5000 });
  await step(1);
  const hog = machine.start('python3', { cores: 1, bytes: GIB });
  await step(5);
  hog.end();
  await step(20);
  expect(atPeak(history.cpu)[0].name).toBe('python3');
  expect(atPeak(history.memory)).toEqual([{ name: 'python3', amount: GIB }]);
});

test('a peak names the program, with its busiest processes', async () => {
  machine.start('Web Content', { cores: 2, parent: browser });
  machine.start('GPU Process', { cores: 1, parent: browser });
  await step(11);
  const [{ name, processes }] = atPeak(history.cpu);
  expect([name, ...processes.map((part) => part.name)]).toEqual(['firefox', 'Web Content', 'GPU Process']);
});

async function openLintel() {
  const main = machine.start('lintel', { sessionId: 9 });
  const page = machine.start('electron', { cores: 1, bytes: GIB, parent: main, sessionId: 9 });
  await step(4);
  page.burn(0);
  await step(20);
  return page;
}

test('Lintel’s start is no spike, but its later work is', async () => {
  const page = await openLintel();
  for (const track of [history.cpu, history.memory])
    expect(Object.values(track.points('5m', machine.time.now()).culprits).flat()).toEqual([]);
  page.burn(2);
  await step(11);
  expect(atPeak(history.cpu)[0].name).toBe('Lintel');
});

test('a hog is named although Lintel starts beside it', async () => {
  machine.start('yes', { cores: 1, parent: shell });
  await openLintel();
  expect(atPeak(history.cpu).map(({ name }) => name)).toEqual(['yes']);
});
