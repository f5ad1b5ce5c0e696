import { expect, test } from 'vitest';
import { itemId, parseAddress, withoutAliases } from './address';

test.each([
  ['org.kde.StatusNotifierItem-7-1', 'org.kde.StatusNotifierItem-7-1', '/StatusNotifierItem'],
  ['/org/ayatana/NotificationItem/a', ':1.9', '/org/ayatana/NotificationItem/a'],
  [':1.4/Item', ':1.4', '/Item'],
  [':1.4@/Item', ':1.4', '/Item'],
])('%s', (text, busName, path) => {
  expect(parseAddress(text, ':1.9')).toEqual({ busName, path });
});

test.each(['one', ':1.4/a b', ":1.4',eavesdrop='true", ':1.4//'])('%s is no address', (text) => {
  expect(parseAddress(text, ':1.9')).toBeUndefined();
});

test('two names of one connection are two items, and its unique name adds none', () => {
  const at = (busName, path = '/Item') => ({ busName, path, owner: ':1.9' });
  const items = withoutAliases([at(':1.9'), at('a.one'), at('a.two'), at(':1.9', '/Other')]);
  expect(items).toEqual([at('a.one'), at('a.two'), at(':1.9', '/Other')]);
  expect(new Set(items.map(itemId)).size).toBe(3);
});
