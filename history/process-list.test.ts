import { expect, test } from 'vitest';
import { ProcessList } from './process-list';
import { GIB, Machine } from './testing/machine';

async function listing(standing = {}) {
  const machine = new Machine(4);
  machine.start('Xorg', { cores: 0.2, bytes: 2 * GIB });
  machine.start('bash', { bytes: GIB });
  machine.start('firefox', { cores: 1, bytes: 9 * GIB });
  await machine.time.step(60_000);
  const list = new ProcessList(machine.service);
  const table = (query = standing, limit = 10): any =>
    (list.table({ sortBy: 'cpuPercent', descending: true, search: '', ...query }, limit, 4) as any)?.value;
  machine.service.subscribe(() => table());
  await machine.time.step();
  return { machine, list, table };
}

test('shares are unknown after one scan, and of the whole machine after two', async () => {
  const { machine, table } = await listing();
  expect(table().rows.map((row) => row.cpuPercent)).toEqual([null, null, null]);
  await machine.time.step(500);
  expect(table().rows.map((row) => row.cpuPercent)).toEqual([expect.closeTo(25), expect.closeTo(5), 0]);
});

test('sorts, searches by name or pid, and cuts', async () => {
  const { table } = await listing();
  const names = (query, limit?) => table(query, limit).rows.map((row) => row.name);
  expect(names({ sortBy: 'name', descending: false })).toEqual(['bash', 'firefox', 'Xorg']);
  expect(names({ sortBy: 'memoryBytes' }, 2)).toEqual(['firefox', 'Xorg']);
  expect(names({ search: '2' })).toEqual(['bash']);
  expect(table({ search: ' X' }, 1)).toMatchObject({ matching: 2, total: 3 });
});

test('a closed list scans no more', async () => {
  const { machine, list } = await listing();
  list.close();
  await machine.time.step(60_000);
  expect(machine.reads.processes).toBe(1);
});

async function withTabs() {
  const { machine, ...rest } = await listing();
  const browser = machine.start('browser', { bytes: 10 });
  const tabs = [1, 2].map((cores) => machine.start('Web Content', { cores, bytes: 20, parent: browser }));
  await machine.time.step(4000);
  return { machine, browser, tabs, ...rest };
}

test('a program is the sum of its processes, and unfolds to them', async () => {
  const { table, browser, tabs } = await withTabs();
  const [row] = table().rows;
  expect(row).toMatchObject({
    name: 'browser',
    pid: browser.pid,
    count: 3,
    threads: 3,
    cpuPercent: expect.closeTo(75),
  });
  const inside = table({ toggled: row.id }).rows.filter(({ parent }) => parent === row.id);
  expect(inside.map(({ pid }) => pid)).toEqual([tabs[1].pid, tabs[0].pid, browser.pid]);
  expect(table({ search: 'web' }).rows.map(({ name }) => name)).toEqual([
    'browser',
    'Web Content',
    'Web Content',
  ]);
});

test('only what has been shown as chosen can be signalled', async () => {
  const { table, list, tabs } = await withTabs();
  const { chosen } = table({ chosen: table({ search: `${tabs[0].pid}` }).rows[0].id });
  expect(chosen.processes).toEqual([{ pid: tabs[0].pid, startSeconds: tabs[0].startSeconds }]);
  await expect(list.signal({ signal: 'SIGKILL', processes: [tabs[1]] })).rejects.toThrow(
    'not the chosen one',
  );
});

test('a choice does not pass to a later process with the same PID', async () => {
  const { machine, table, tabs } = await withTabs();
  const chosen = table({ search: `${tabs[0].pid}` }).rows[0].id;
  tabs[0].end();
  machine.lastPid = tabs[0].pid - 1;
  machine.start('Web Content');
  await machine.time.step(2000);
  expect(table({ chosen }).chosen).toBeUndefined();
});

test('an exact PID comes first, as that one process, and a group holds only what matches', async () => {
  const { machine, table, list } = await listing();
  const startAt = (pid, name, options = {}) => ((machine.lastPid = pid - 1), machine.start(name, options));
  const [other] = [77, 2345, 23_450, 23_451].map((pid) => startAt(pid, 'worker'));
  startAt(23_456, 'busy', { cores: 1 });
  startAt(30_000, 'job-2345', { cores: 0.5 });
  await machine.time.step(4000);
  const pidsOf = (search, row) =>
    table({ search, chosen: table({ search }).rows[row].id }).chosen.processes.map(({ pid }) => pid);
  expect([0, 1, 2, 3].map((row) => pidsOf('2345', row))).toEqual([
    [2345],
    [23_456],
    [30_000],
    [23_450, 23_451],
  ]);
  expect(pidsOf('worker', 0)).toHaveLength(4);
  expect(pidsOf('234', 2)).toEqual([2345, 23_450, 23_451]);
  await expect(list.signal({ signal: 'SIGKILL', processes: [other] })).rejects.toThrow('not the chosen one');
  expect(table({ search: 'busy', chosen: 'program worker' }).chosen).toBeUndefined();
});

test('a whole name finds a process whose name the kernel has cut', async () => {
  const { machine, table } = await listing();
  machine.start('gnome-calculato');
  await machine.time.step(2000);
  expect(['gnome-calculator', 'bashful'].map((search) => table({ search }).matching)).toEqual([1, 0]);
});

test('a build whose compilers all end between two scans is the first row', async () => {
  const { machine, table } = await listing();
  const shell = machine.start('zsh');
  for (let round = 0; round < 100; round++) {
    const compiler = machine.start('cc1', { cores: 2, parent: shell });
    await machine.time.step(70);
    compiler.end();
  }
  expect(table().rows[0]).toMatchObject({
    name: expect.stringMatching(/^(cc1|children of zsh)$/),
    cpuPercent: expect.closeTo(50, -1),
  });
  await machine.time.step(6000);
  expect(table().rows.map(({ name }) => name)).toEqual(['firefox', 'Xorg', 'bash', 'zsh']);
});

test('the long life of an orphan is not taken for new work', async () => {
  const { machine, table } = await listing();
  machine.start('systemd').childrenWork = 5000;
  await machine.time.step(2500);
  expect(table().rows[0].name).toBe('firefox');
});

const TOP_THREE = { sortBy: 'memoryBytes', lastInView: 2 };
const memoryIn = ({ rows }) =>
  rows.slice(0, 3).map((row) => `${row.name} ${row.isMemoryEstimate ? '~' : ''}${row.memoryBytes / GIB}`);

test('shared pages count once, and only the rows that come into view are measured', async () => {
  const { machine, table } = await listing(TOP_THREE);
  const small = machine.start('small', { bytes: GIB / 4 });
  const forks = Array.from({ length: 8 }, () => machine.start('python3', { bytes: GIB / 2, sharers: 8 }));
  await machine.time.step(4000);
  expect(memoryIn(table())).toEqual(['firefox 9', 'Xorg 2', 'bash 1']);
  // They write to their pages, which moves no resident size.
  for (const fork of forks) fork.sharers = 1;
  await machine.time.step(12_000);
  expect(memoryIn(table())).toEqual(['firefox 9', 'python3 4', 'Xorg 2']);
  expect(machine.measured).not.toContain(small.pid);
  expect(machine.measured.filter((pid) => pid === 1)).toHaveLength(2);
});

test.each([{ isOthers: true }, { isHung: true }])(
  'the memory of forks that are %o is estimated',
  async (trait) => {
    const { machine, table } = await listing(TOP_THREE);
    const memory = { bytes: 4 * GIB, fileBytes: GIB, ...trait };
    const parent = machine.start('postgres', memory);
    for (let index = 0; index < 8; index++) machine.start('postgres', { ...memory, parent, isFork: true });
    await machine.time.step(4000);
    expect(memoryIn(table())).toEqual(['firefox 9', 'postgres ~4', 'Xorg 2']);
  },
);
