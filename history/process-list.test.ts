import { expect, test } from 'vitest';
import { ProcessList } from './process-list';
import { Machine } from './testing/machine';

async function listing() {
  const machine = new Machine(4);
  machine.start('Xorg', { cores: 0.2, bytes: 200 });
  machine.start('bash', { bytes: 100 });
  machine.start('firefox', { cores: 1, bytes: 900 });
  await machine.time.step(60_000);
  const list = new ProcessList(machine.service);
  const table = (query = {}, limit = 10): any =>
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
  expect(names({ sortBy: 'residentBytes' }, 2)).toEqual(['firefox', 'Xorg']);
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
  const { chosen } = table({ chosen: table({ search: `${tabs[0].pid}` }).rows[1].id });
  expect(chosen.processes).toEqual([{ pid: tabs[0].pid, startSeconds: tabs[0].startSeconds }]);
  await expect(list.signal({ signal: 'SIGKILL', processes: [tabs[1]] })).rejects.toThrow(
    'not the chosen one',
  );
});

test('a choice does not pass to a later process with the same PID', async () => {
  const { machine, table, tabs } = await withTabs();
  const chosen = table({ search: `${tabs[0].pid}` }).rows[1].id;
  tabs[0].end();
  machine.lastPid = tabs[0].pid - 1;
  machine.start('Web Content');
  await machine.time.step(2000);
  expect(table({ chosen }).chosen).toBeUndefined();
});
