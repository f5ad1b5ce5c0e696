import { expect, test } from 'vitest';
import { findTextSetting } from './xsettings';

const hex = (text) => Buffer.from(text).toString('hex');
// A number, a colour and a text, most significant byte first. The tests with xsettingsd cover the other order.
const SETTINGS = Buffer.from(
  [
    '01000000 00000001 00000003',
    `0000 0001 ${hex('n')}000000 00000001 00000060`,
    `0200 0001 ${hex('c')}000000 00000001 ffff0000 0000ffff`,
    `0100 0005 ${hex('theme')}000000 00000001 00000003 ${hex('Arc')}00`,
  ]
    .join('')
    .replaceAll(' ', ''),
  'hex',
);

test('a text is found behind settings of the other types', () => {
  expect(['theme', 'n', 'other'].map((name) => findTextSetting(SETTINGS, name))).toEqual([
    'Arc',
    undefined,
    undefined,
  ]);
});

test('data that is cut short gives nothing', () => {
  for (let bytes = 0; bytes < SETTINGS.length; bytes++) {
    expect(findTextSetting(SETTINGS.subarray(0, bytes), 'theme')).toBeUndefined();
  }
});
