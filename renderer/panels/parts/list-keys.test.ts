import { expect, test } from 'vitest';
import { itemAfterKey } from './list-keys';

test.for([
  ['ArrowDown', 0, 1],
  ['ArrowDown', 2, 0],
  ['ArrowUp', 0, 2],
  ['Home', 2, 0],
  ['End', 0, 2],
  ['l', 0, 2],
  ['L', 2, 0],
  ['é', 0, 1],
  ['x', 0, undefined],
  [' ', 0, undefined],
  ['Enter', 0, undefined],
] as const)('%j leads from item %i to %s', ([key, from, to]) => {
  expect(itemAfterKey(key, from, ['Lock', 'Éteindre', ' log out'])).toBe(to);
});
