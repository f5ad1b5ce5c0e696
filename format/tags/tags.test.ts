import fc from 'fast-check';
import { expect, test } from 'vitest';
import { SEEDED, soupOf } from '../../feed/statusline/testing/chunks';
import { toSpans } from '../pango';
import { joinText } from '../text';
import { taggedText } from '.';
import { bindingOfCommand } from './actions';

test.for([
  ['%{F#80ff0000 B#00f T2}a', { color: '#ff000080', background: '#0000ff', fontNumber: 2 }],
  ['%{u#f00}%{+u}%{!o}a', { bottomLine: '#ff0000', topLine: true }],
  ['%{F#99 B#80}a', { color: '#00000099', background: '#00000080' }],
  ['%{F#f00}%{R}a', { color: 'bar', background: '#ff0000' }],
  ['%{F#f00 B#0f0 +u}%{F-}%{-u}a', { background: '#00ff00' }],
] as const)('%s', ([line, marks]) => {
  expect(taggedText(line)).toEqual([{ marks, text: [{ outside: 'a' }] }]);
});

test('actions nest, and a colon can be escaped', () => {
  expect(taggedText('%{A:one\\:1:}%{A3:two:}a%{A}b%{A}c')).toMatchObject([
    { buttons: { left: 'run one:1', right: 'run two' } },
    { buttons: { left: 'run one:1' } },
    { outside: 'c' },
  ]);
});

test('a tag that is not known is dropped, and markup stays text', () => {
  expect(toSpans(taggedText('%{Z}<b>5%</b>'), true)).toEqual([{ text: '<b>5%</b>' }]);
});

test('no line makes it throw or grow', () => {
  const lines = soupOf('%{', '}', 'A1:', ':', '\\', 'A', 'F#', 'f00', ' ', 'O-', '9', 'R', '+u', 'T', 'x');
  fc.assert(
    fc.property(
      lines,
      (line) => void expect(joinText(taggedText(line)).length).toBeLessThanOrEqual(line.length),
    ),
    SEEDED,
  );
});

test.for([
  ['#volume.inc', '@volume up'],
  ['polybar-msg action "#mail.hook.1"', '@mail hook 1'],
  ['a; polybar-msg action "#mail.send.$(b)"', 'run a; polybar-msg action "#mail.send.$(b)"'],
  ['polybar-msg cmd quit', 'run polybar-msg cmd quit'],
])('the command %s', ([command, binding]) => {
  expect(bindingOfCommand(command!)).toBe(binding);
});
