import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Machine } from '../collectors/testing/machine';
import { expandGlob, fitsPattern } from './glob';

test.for([
  ['dhclient*.pid', 'dhclient-eth0.pid', true],
  ['dhclient*.pid', 'dhclient.pid', true],
  ['*.pid', 'a.pid.old', false],
  ['*', '.hidden', false],
  ['temp?_input', 'temp10_input', false],
  ['hwmon[1-3]', 'hwmon2', true],
  ['hwmon[!1-3]', 'hwmon2', false],
  ['hwmon[[:digit:]]', 'hwmon2', true],
  ['[]a]', ']', true],
  ['a\\*', 'a*', true],
  ['a\\*', 'ab', false],
  ['a[', 'a[', true],
  ['(a|b)+*', '(a|b)+', true],
  [`${'*a'.repeat(50)}b`, 'a'.repeat(200), false],
] as const)('%s and %s', ([pattern, name, fits]) => expect(fitsPattern(name, pattern)).toBe(fits));

test('matches are sorted, at every level', async () => {
  const { system } = new Machine({ '/sys': { 'b/2': '', 'b/1': '', 'a/3': '', file: '' } });
  expect(await expandGlob(system.files, '/sys/*/[0-9]')).toEqual(['/sys/a/3', '/sys/b/1', '/sys/b/2']);
});

test('any pattern is taken, and a name fits itself once escaped', () => {
  const text = fc.string({ unit: fc.constantFrom(...'ab*?[]!^-:\\\n'.split('')) });
  fc.assert(
    fc.property(text, text, (name, pattern) => {
      expect(fitsPattern(name, pattern)).toBeTypeOf('boolean');
      expect(fitsPattern(name, name.replace(/./gs, '\\$&'))).toBe(true);
    }),
    { seed: 1, numRuns: 500 },
  );
});
