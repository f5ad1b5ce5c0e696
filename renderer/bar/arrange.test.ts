import { expect, test } from 'vitest';
import { arrange } from './arrange';

const block = (id, more = {}) => ({ id, name: id, ...more });
const NONE = { left: [], center: [], right: [] };

const spelled = (lists, blocks) =>
  Object.values(arrange({ ...NONE, ...lists }, { ...NONE, ...blocks })).map((islands) =>
    islands
      .map(({ items }) => items.flatMap((item) => (typeof item === 'string' ? item : item.ids)).join(' '))
      .join(' | '),
  );

test('with no lists, everything has its usual place', () => {
  expect(spelled({}, { left: [block('a')], right: [block('b'), block('c')] })).toEqual([
    'workspaces mode | a | title',
    '',
    'b c | tray dashboard',
  ]);
});

test('what a list names comes first, once, and the mode follows the workspaces unless it is named', () => {
  const right = [block('a'), block('b', { instance: 'home' }), block('c'), block('title')];
  expect(
    spelled({ left: ['home', 'tray', 'nothing'], center: ['workspaces', 'b', 'workspaces'] }, { right }),
  ).toEqual(['b | tray | title', 'workspaces mode', 'a c title | dashboard']);
  expect(spelled({ right: ['mode', 'tray', 'blocks', 'a'] }, { right })).toEqual([
    'workspaces | title',
    '',
    'mode | tray | b c title a | dashboard',
  ]);
});

test('neighbours of one group share an island, whose key outlasts its first block', () => {
  const right = [
    block('a', { group: 'x' }),
    block('b', { group: 'x' }),
    block('c'),
    block('d', { group: 'y' }),
  ];
  expect(spelled({ center: ['y'] }, { right })).toEqual([
    'workspaces mode | title',
    'd',
    'a b | c | tray dashboard',
  ]);
  const keys = (blocks) => arrange(NONE, { ...NONE, right: blocks }).right.map(({ key }) => key);
  expect(keys(right.slice(1))).toEqual(keys(right));
});
