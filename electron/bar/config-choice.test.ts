import { expect, test } from 'vitest';
import { defaultConfig } from '../../config/default';
import { chooseConfig } from './config-choice';

const file = (dialect, name, bar = {}): any => ({
  loaded: {
    dialect,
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
