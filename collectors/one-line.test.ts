import { expect, test } from 'vitest';
import { oneLine } from './one-line';
import { programName } from './volume/pulse-streams';

test.for([
  [' a\r\n\tb\u001b ', 'a b'],
  ['\n', ''],
  ['abcde👩‍💻', 'abcde'],
  ['a😀😀😀😀', 'a😀😀😀'],
])('%j', ([text, line]) => expect(oneLine(text, 8)).toBe(line));

test("a sound stream's program is named on one line", () => {
  const named = (...properties) => programName({ properties: new Map(properties) });
  expect(named(['application.name', 'Web\ncall'])).toBe('Web call');
  expect(named(['application.name', '\u0007'], ['node.name', 'node'])).toBe('node');
});
