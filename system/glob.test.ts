import { expect, test } from 'vitest';
import { Machine } from '../collectors/testing/machine';
import { expandGlob } from './glob';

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
  ['{a,b}*', 'a', false],
  ['!*', '!a', true],
] as const)('%s and %s', async ([pattern, name, fits]) => {
  const { system } = new Machine({ '/sys': { [name]: '' } });
  expect(await expandGlob(system.files, `/sys/${pattern}`)).toEqual(fits ? [`/sys/${name}`] : []);
});

test('matches are sorted, at every level', async () => {
  const { system } = new Machine({ '/sys': { 'b/2': '', 'b/1': '', 'a/3': '', file: '' } });
  expect(await expandGlob(system.files, '/sys/*/[0-9]')).toEqual(['/sys/a/3', '/sys/b/1', '/sys/b/2']);
});
