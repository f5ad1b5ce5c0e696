import { readdirSync, symlinkSync, truncateSync } from 'node:fs';
import { writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { CollectorService } from '../../collectors/service';
import { Machine, supply } from '../../collectors/testing/machine';
import { openFiles } from '.';
import { MAX_FILE_BYTES } from './read-now';

const real = openFiles(undefined);
const descriptors = () => readdirSync('/proc/self/fd').length;

test('only /proc and /sys move under the sysroot', async () => {
  const machine = new Machine({ '/proc/a': 'proc', '/sys/a': 'sys', '/system': 'no', plain: 'plain' });
  const { files } = machine.system;
  const paths = ['/proc/a', '/sys/a', '/system', '/proc/stat', '/proc/a/b', join(machine.root, 'plain')];
  const expected = ['proc', 'sys', null, null, null, 'plain'];
  expect(await Promise.all(paths.map((path) => files.read(path)))).toEqual(expected);
  expect(paths.map(files.readNow)).toEqual(expected);
  expect([await files.list('/sys'), await files.list('/sys/none')]).toEqual([['a'], []]);
});

test('a kernel file stays open and is fresh each time', async () => {
  const first = real.readSoon('/proc/uptime');
  expect(first).toBeTypeOf('string');
  const before = descriptors();
  await expect.poll(() => real.readNow('/proc/uptime')).not.toBe(first);
  expect(descriptors()).toBe(before);
});

test('a kernel file of many pieces is read whole', async () => {
  for (const text of [real.readNow('/proc/self/smaps'), await real.read('/proc/self/smaps')]) {
    expect(text).toContain('[stack]');
  }
});

test('huge and endless files end at the limit', async () => {
  const machine = new Machine({ '/proc/huge': '' });
  truncateSync(join(machine.root, 'proc/huge'), 2 ** 33);
  symlinkSync('/dev/zero', join(machine.root, 'proc/endless'));
  const { files } = machine.system;
  for (const path of ['/proc/huge', '/proc/endless']) {
    const lengths = [files.readNow(path), await files.read(path), await files.read(path, 9)].map(
      (text) => text?.length,
    );
    expect(lengths).toEqual([MAX_FILE_BYTES, MAX_FILE_BYTES, 9]);
  }
});

test('links are followed, and a loop is an error', async () => {
  const { root } = new Machine({ 'a/b/file': 'here' });
  symlinkSync('a/b', join(root, 'link'));
  symlinkSync('loop', join(root, 'loop'));
  expect(await real.read(`${root}/link/../b/file`)).toBe('here');
  await expect(real.read(join(root, 'loop'))).rejects.toThrow('ELOOP');
});

test('silent pipes hold no thread and one descriptor each, and answer when written to', async () => {
  const machine = new Machine();
  const pipes = Array.from({ length: 8 }, (_, index) => machine.pipe(`pipe${index}`));
  await real.read('/proc/version');
  const before = descriptors();
  const reads = pipes.map((pipe) => Promise.all([real.read(pipe), real.read(pipe), real.read(pipe)]));
  expect(descriptors()).toBe(before + pipes.length);
  expect(await real.read('/proc/version')).toContain('Linux');
  for (const pipe of pipes) await writeFile(pipe, 'late');
  expect(new Set((await Promise.all(reads)).flat())).toEqual(new Set(['late']));
  expect(descriptors()).toBe(before);
});

test('readNow refuses a pipe instead of waiting', () => {
  const machine = new Machine();
  machine.pipe('/proc/net/dev');
  expect(() => machine.system.files.readNow('/proc/net/dev')).toThrow('is a pipe');
});

test.for([
  ['battery', '/sys/class/power_supply/BAT0/uevent', 'POWER_SUPPLY_CAPACITY=9\n'],
  ['memory', '/proc/meminfo', 'MemTotal: 2 kB\nMemFree: 1 kB\n'],
] as const)(
  '%s goes stale on a pipe, alone, and recovers when a file takes its place',
  async ([name, path, text]) => {
    const machine = new Machine({ ...supply('BAT0', {}), '/proc/loadavg': '1 1 1' });
    machine.pipe(path);
    const service = new CollectorService(machine.system);
    const [hung, load] = [service.watch(name, {}, 1000), service.watch('load', {}, 1000)];
    await machine.time.step(1500);
    machine.write({ '/proc/loadavg': '2 2 2' });
    await machine.time.step(1000);
    expect([hung.reading, load.reading]).toMatchObject([{ stale: true }, { value: { oneMinute: 2 } }]);
    machine.write({ [path]: text });
    await expect.poll(() => hung.reading?.status).toBe('ok');
    for (const watch of [hung, load]) watch.close();
  },
);
