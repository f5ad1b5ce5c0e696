import fc from 'fast-check';
import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { builtInStatus } from './built-in-status';
import { SEEDED, soupOf } from './testing/chunks';

beforeEach(() => void vi.stubEnv('HOME', '/home/me').stubEnv('XDG_CONFIG_HOME', '/xdg'));
afterEach(() => void vi.unstubAllEnvs());

test.each([
  ['i3status', 'i3status', undefined],
  ['  exec /usr/bin/i3status ', 'i3status', undefined],
  ['i3status -c ~/.i3status.conf', 'i3status', '/home/me/.i3status.conf'],
  ['i3status --config=~/a', 'i3status', '/home/me/a'],
  ['i3status -c$HOME/a', 'i3status', '/home/me/a'],
  ['i3status --config "${XDG_CONFIG_HOME}/my bar"', 'i3status', '/xdg/my bar'],
  ["i3status -c '/a;$HOME'/b\\ c", 'i3status', '/a;$HOME/b c'],
  ['lintel status', 'lintel', undefined],
  ['~/bin/lintel status -c /a.toml', 'lintel', '/a.toml'],
])('%s is built in', (command, program, configPath) => {
  expect(builtInStatus(command)).toEqual({ program, configPath });
});

test.each([
  '',
  'i3blocks',
  'i3status-rs',
  'py3status -c ~/i3status',
  'lintel',
  'lintel status --output-format none',
  'i3status | wrapper',
  'i3status 2>/dev/null',
  'i3status; true',
  'i3status\ntrue',
  'LANG=C i3status',
  'A=/bin/i3status',
  'i3status -c',
  'i3status -c a b',
  'i3status -c $(pick)',
  'i3status -c "`pick`"',
  'i3status -c $HOMEWORK/a',
  'i3status -c ~other/a',
  'i3status -c ~/*.conf',
  'i3status -c "open',
  'i3status --run-once',
])('%j is left to the shell', (command) => expect(builtInStatus(command)).toBeUndefined());

test('whatever follows, a path is absolute', () => {
  fc.assert(
    fc.property(soupOf(' ', '-c', '~', '/', '"', "'", '\\', '$HOME', 'a'), (rest) => {
      expect(builtInStatus(`i3status -c ${rest}`)?.configPath ?? '/').toMatch(/^\//);
    }),
    SEEDED,
  );
});
