import { expect, test } from 'vitest';
import { ok } from '../../collectors/reading';
import { joinText } from '../../format/text';
import { configure } from '../testing/configure';

const layouts = [
  { code: 'us', variant: null, label: 'us', name: 'English (US)' },
  { code: 'us', variant: 'dvorak', label: 'us-dvorak', name: 'English (Dvorak)' },
];
const value = { layouts, current: 1, capsLock: true };

test.each([
  [{}, 'us-dvorak CAPS'],
  [{ format: '%layout %variant %count' }, 'us dvorak 2'],
  [{ format: '%layout', format_caps_lock: '%layout!' }, 'us!'],
])('with %j it shows %s', (options, expected) => {
  expect(joinText(configure('keyboard', options).render(ok(value)).text)).toBe(expected);
});
