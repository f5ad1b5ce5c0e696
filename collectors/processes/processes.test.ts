import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, readFileSync } from 'node:fs';
import fc from 'fast-check';
import { expect, onTestFinished, test } from 'vitest';
import { processes } from '.';
import { openSystem } from '../../system/system';
import { Scanner } from './scanner';
import { parseStat } from './stat';

const line = (pid, name) =>
  `${pid} (${name}) S 7 1 1 0 -1 4194304 102 0 0 0 150 50 30 10 20 0 3 0 99100 3129344 388 0\n`;

test('reads the fields by their places', () => {
  expect(parseStat(line(42, 'cat'))).toEqual({
    pid: 42,
    parentPid: 7,
    sessionId: 1,
    isOfKernel: false,
    isFork: false,
    isZombie: false,
    name: 'cat',
    threads: 3,
    startSeconds: 991,
    cpuSeconds: 2,
    endedChildrenCpuSeconds: 0.4,
    residentPages: 388,
    pageFaults: 102,
  });
});

test('knows a kernel thread and a zombie', () => {
  expect(parseStat(line(2, 'kthreadd').replace('4194304', '2129984'))?.isOfKernel).toBe(true);
  const ended = line(42, 'cat').replace(' S ', ' Z ');
  expect([ended, ended.replace(' 0 3 0 ', ' 0 1 0 ')].map((text) => parseStat(text)?.isZombie)).toEqual([
    false,
    true,
  ]);
});

test('a name cannot shift the fields, break a line or turn the text round', () => {
  expect(parseStat(line(42, 'a) R 9 (\n\u202Eb'))).toMatchObject({
    name: 'a) R 9 (\uFFFD\uFFFDb',
    parentPid: 7,
  });
  expect(parseStat(line(42, ''))).toMatchObject({ name: '', cpuSeconds: 2 });
});

test('any text gives sane numbers or nothing', () => {
  const whole = line(42, 'cat');
  const damaged = fc.tuple(fc.nat(whole.length), fc.string(), fc.nat(9));
  const property = fc.property(damaged, ([at, text, cut]) => {
    const stat = parseStat(whole.slice(0, at) + text + whole.slice(at + cut)) ?? {};
    const numbers = Object.values(stat).filter((value) => typeof value === 'number');
    expect(numbers.every((value: number) => Number.isFinite(value) && value >= 0)).toBe(true);
  });
  fc.assert(property, { seed: 5, numRuns: 500 });
});

test('agrees with the kernel about this very process', async () => {
  const reading: any = await processes(openSystem(), {}, () => {}).read();
  const own = reading.value.processes.find(({ pid }) => pid === process.pid);
  const { user, system } = process.cpuUsage();
  expect(own).toMatchObject({
    parentPid: process.ppid,
    name: readFileSync('/proc/self/comm', 'utf8').slice(0, -1),
  });
  expect(own.residentBytes / process.memoryUsage.rss()).toBeCloseTo(1, 0);
  expect(own.cpuSeconds).toBeCloseTo((user + system) / 1e6, 0);
});

test('a process in an exec is not read, and keeps its last figures', async () => {
  const texts = {
    '1/stat': line(1, 'old').replace('S 7', 'S 0'),
    '2/stat': line(2, 'kworker'),
    '2/statm': '0 0 0 0 0 0 0',
  };
  const files = {
    list: async () => ['1', '2', '3'],
    readNow: (path) => texts[path.slice('/proc/'.length)] ?? null,
  };
  const scanner = new Scanner({ ...openSystem(), processClock: undefined, files } as any);
  const names = async () => (await scanner.scan()).map(({ name }) => name);
  expect(await names()).toEqual(['old', 'kworker']);
  for (const pid of [1, 3])
    Object.assign(texts, { [`${pid}/stat`]: line(pid, 'new'), [`${pid}/statm`]: '33 1 0 0 0 33 0' });
  expect(await names()).toEqual(['old', 'kworker']);
  texts['1/statm'] = '648 250 226 19 0 89 0';
  expect(await names()).toEqual(['new', 'kworker']);
});

/** The real kernel, with a note of each process that is read. */
function watchedKernel() {
  const system = openSystem();
  const asked = [];
  const readNow = (path) => (asked.push(Number(path.split('/')[2])), system.files.readNow(path));
  const files = { ...system.files, readNow };
  const look = async (params = {}) => {
    asked.length = 0;
    return ((await processes({ ...system, files }, params, () => {}).read()) as any).value;
  };
  return { asked, look };
}

async function waitingShell() {
  const child = spawn('sh', [
    '-c',
    'echo; while read -r name; do printf $name > /proc/self/comm; echo; done',
  ]);
  onTestFinished(() => void child.kill());
  const asleep = async () => {
    await once(child.stdout, 'data');
    await expect.poll(() => readFileSync(`/proc/${child.pid}/stat`, 'utf8')).toContain(') S ');
  };
  await asleep();
  return { pid: child.pid, rename: (name) => (child.stdin.write(`${name}\n`), asleep()) };
}

test('a process is read again only once it has run, or its figures are too old', async () => {
  const { asked, look } = watchedKernel();
  const { pid, rename } = await waitingShell();
  const state = async (params?) => [
    (await look(params)).processes.find((each) => each.pid === pid).name,
    asked.includes(pid),
  ];
  expect(await state()).toEqual(['sh', true]);
  expect(await state()).toEqual(['sh', false]);
  await rename('renamed');
  expect(await state()).toEqual(['renamed', true]);
  expect(await state({ maxAgeMs: 0 })).toEqual(['renamed', true]);
});

test('following finds a new process and its ancestors, and takes no thread for a process', async () => {
  const { look } = watchedKernel();
  const { pid } = await waitingShell();
  const thread = readdirSync('/proc/self/task')
    .map(Number)
    .find((id) => id !== process.pid);
  const found = await new Scanner(openSystem()).follow([thread], pid - 1, pid);
  expect(found.map((each) => each.pid).slice(0, 3)).toEqual([pid, process.pid, process.ppid]);
  expect((await look({ only: { pids: [], afterPid: pid } })).lastPid).toBeGreaterThan(0);
});
