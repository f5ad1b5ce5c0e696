import { expect, test } from 'vitest';
import { isListedSeparator, runsOf } from './font-runs';

const LETTERS: [number, number] = [0x20, 0x7e];
const FONTS = [
  { ranges: [LETTERS] },
  { ranges: [LETTERS, [0xe000, 0xe000], [0xfb50, 0xfb50]] as [number, number][] },
];

test('a character is drawn in the first font that has it, or in the preferred one', () => {
  expect(runsOf('a\ue000é', FONTS, 0)).toEqual([
    { text: 'a', font: 0 },
    { text: '\ue000', font: 1 },
    { text: 'é', font: -1 },
  ]);
  expect(runsOf('a\ue000', FONTS, 1)).toEqual([{ text: 'a\ue000', font: 1 }]);
});

test('an icon that no listed font has is left out', () => {
  expect(runsOf('a\ue001\u{f0001}\ufa7fb', FONTS, 0)).toEqual([{ text: 'ab', font: 0 }]);
});

test("an icon at an Arabic letter's place turns neither its block nor the number after it around", () => {
  expect(runsOf('\ufb50 70%', FONTS, 1)).toEqual([{ text: '\u200e\ufb50\u200e 70%', font: 1 }]);
});

test('a separator is one only in a powerline font', () => {
  const fonts = [
    [0xe0b0, 0xe0d4],
    [0xe000, 0xe0ff],
  ].map((range) => ({ ranges: [range as [number, number]] }));
  expect([0, 1].map((preferred) => isListedSeparator('\ue0b7', fonts, preferred))).toEqual([true, false]);
  expect(isListedSeparator('\ue0b7', FONTS, 0)).toBe(false);
});
