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
