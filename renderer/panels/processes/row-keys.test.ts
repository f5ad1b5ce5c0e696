import { expect, test } from 'vitest';
import { moveOfKey } from './row-keys';

const rows: any = [
  { id: 'open', count: 2, isUnfolded: true },
  { id: 'one', count: 1, parent: 'open' },
  { id: 'two', count: 1, parent: 'open' },
  { id: 'folded', count: 3 },
  { id: 'single', count: 1 },
];

test.each([
  ['ArrowDown', '', { choose: 'open' }],
  ['ArrowUp', 'ended', { choose: 'open' }],
  ['ArrowDown', 'two', { choose: 'folded' }],
  ['ArrowDown', 'single', { choose: 'single' }],
  ['PageDown', 'one', { choose: 'single' }],
  ['End', '', { choose: 'single' }],
  ['Home', 'two', { choose: 'open' }],
  ['ArrowRight', 'folded', { toggle: 'folded' }],
  ['ArrowRight', 'open', { choose: 'one' }],
  ['ArrowRight', 'single', undefined],
  ['ArrowLeft', 'two', { choose: 'open' }],
  ['ArrowLeft', 'open', { toggle: 'open' }],
  ['Enter', 'folded', { toggle: 'folded' }],
  ['1', 'open', undefined],
])('%s on "%s"', (key, chosen, move) => expect(moveOfKey(key, rows, chosen)).toEqual(move));

test('an empty list takes no key', () => expect(moveOfKey('ArrowDown', [], '')).toBeUndefined());
