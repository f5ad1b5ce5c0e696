import { expect, test } from 'vitest';
import { defaultConfig } from '../../config/default';
import { read } from '../../config/testing/read-text';
import { chooseConfig } from './config-choice';

const file = (dialect, name, bar = {}): any => ({
  loaded: {
    dialect,
    ignored: [],
    config: { bar, alerts: {}, blocks: name ? [{ type: 'time', options: { name } }] : defaultConfig.blocks },
  },
});

test.each([
  [undefined, file('i3status', 'own'), false, 'own'],
  ['i3status', file('lintel', 'own'), false, 'own'],
  ['i3status', file('lintel', undefined), false, 'named'],
  ['i3status', file('rs-blocks', 'own'), false, 'named'],
  ['i3status -c /small', file('lintel', 'own'), false, 'named'],
  ['i3status -c /small', file('lintel', 'own'), true, 'own'],
  ['i3blocks', file('lintel', 'own'), false, 'i3blocks'],
  ['i3blocks', file('lintel', undefined), true, 'i3blocks'],
  ['i3blocks', file('lintel', 'own'), true, 'own'],
])('case %#: status_command %s', (statusCommand, own, ownIsNamed, expected) => {
  const named = statusCommand?.startsWith('i3status') ? file('i3status', 'named') : undefined;
  const { config, command } = chooseConfig({ own, ownIsNamed, statusCommand, named });
  expect(command ?? config.blocks[0].options.name).toBe(expected);
});

test("Lintel's settings lie over those of the status command's file", () => {
  const [own, named] = [
    file('lintel', undefined, { interval: 1 }),
    file('i3status', 'named', { interval: 9, colors: false }),
  ];
  expect(chooseConfig({ own, ownIsNamed: false, statusCommand: 'i3status', named }).config.bar).toEqual({
    interval: 1,
    colors: false,
  });
});

test.each([
  ['[bar]\nkeep_histroy = false', false],
  ['keep_history = false', false],
  ['[[block]]\ntype = "time"\nkeep_history = false', false],
  ['[bar]\nsparkle = false', undefined],
])('an ignored option that may mean to turn history off does so: %j', (text, expected) => {
  const own = { loaded: { ...read(text), path: 'f' }, error: undefined };
  const { config } = chooseConfig({ own, ownIsNamed: false, statusCommand: undefined, named: undefined });
  expect(config.bar.keep_history).toBe(expected);
});

test('a file that turns the history off beats one that turns it on', () => {
  const [own, named] = [true, false].map((keep_history) => file('lintel', 'any', { keep_history }));
  const statusCommand = 'lintel status -c /other';
  expect(chooseConfig({ own, ownIsNamed: false, statusCommand, named }).config.bar.keep_history).toBe(false);
});
