import { expect, test } from 'vitest';
import { ok } from '../../collectors/reading';
import { joinText } from '../../format/text';
import { configure } from '../testing/configure';
import { labelsOf } from './labels';

const layoutsOf = (list) =>
  list
    .split(',')
    .map((each) => ({ code: each.split(':')[0], variant: each.split(':')[1] ?? null, name: each }));

test.each([
  ['us,fr:bepo', 'us,fr'],
  ['us,us:dvorak,fr', 'us,us-dvorak,fr'],
  ['us,ru,us', 'us-1,ru,us-3'],
])('the labels of %s are %s', (list, expected) => {
  expect(labelsOf(layoutsOf(list)).join()).toBe(expected);
});

const value = { layouts: layoutsOf('fr,us:intl,us:dvorak'), current: 2, capsLock: true };

test.each([
  [{}, 'us-dvorak CAPS'],
  [{ format: '%layout %variant %count' }, 'us dvorak 3'],
  [{ format: '%layout', format_caps_lock: '%layout!' }, 'us!'],
])('with %j it shows %s', (options, expected) => {
  expect(joinText(configure('keyboard', options).render(ok(value)).text)).toBe(expected);
});

test.each([
  ['us-dvorak', 2],
  ['us', 1],
  ['1', 0],
])('`set %s` picks the index %i', (layout, to) => {
  expect(configure('keyboard').type.actions.set.run({ args: { layout }, reading: value })).toEqual({
    act: { to },
  });
});
