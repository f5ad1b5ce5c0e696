import fc from 'fast-check';
import { expect, test } from 'vitest';
import { parseMountinfo, parseMounts } from './mount-table';

const line = (id, parent, path, source = 'x') =>
  `${id} ${parent} 8:${id} / ${path} rw shared:1 - ext4 ${source} rw\n`;

test('escapes, optional fields and read-only superblocks', () => {
  const table = parseMountinfo(
    '9 1 8:1 /sub /a\\040b\\134c rw shared:1 master:2 - ext4 /dev/sda1 ro,errors=remount-ro\n',
  );
  expect([...table.values()]).toEqual([
    { path: '/a b\\c', device: '/dev/sda1', type: 'ext4', deviceNumber: '8:1', root: '/sub', readOnly: true },
  ]);
  expect(parseMounts('/dev/sda1 /a\\040b ext4 rw,errors=remount-ro 0 0\n').get('/a b')?.readOnly).toBe(false);
});

test('a mount hides what was at and below its point', () => {
  const text =
    line(3, 2, '/a/b') +
    line(2, 2, '/') +
    line(4, 3, '/a/b/c') +
    line(5, 2, '/a', 'first') +
    line(6, 5, '/a', 'second') +
    line(7, 6, '/a/d');
  const table = parseMountinfo(text);
  expect([...table.keys()]).toEqual(['/', '/a', '/a/d']);
  expect(table.get('/a')?.device).toBe('second');
});

test('any text gives absolute paths, even with parents in a circle', () => {
  const path = fc.oneof(fc.constantFrom('/', '//', '/a', '/a/b', '//a//b', '/\\777'), fc.string());
  const lines = fc.array(
    fc.oneof(
      fc.tuple(fc.nat(4), fc.nat(4), path).map((args) => line(...args)),
      fc.string(),
    ),
  );
  fc.assert(
    fc.property(lines, (input) => {
      const paths = [parseMountinfo, parseMounts].flatMap((parse) => [...parse(input.join('\n')).keys()]);
      expect(paths.filter((each) => !each.startsWith('/'))).toEqual([]);
    }),
    { seed: 1, numRuns: 500 },
  );
});
