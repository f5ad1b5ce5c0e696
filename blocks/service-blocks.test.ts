import { expect, test } from 'vitest';
import { absent, ok } from '../collectors/reading';
import { joinText } from '../format/text';
import { configure } from './testing/configure';

function shown(type, value, options = {}) {
  const block = configure(type, options).render(ok(value));
  return block && [joinText(block.text), block.state];
}

const device = (name, percent = null, connected = true) => ({ name, percent, connected });

test.for([
  [[device('Mouse', null, false)], 'on', 'normal'],
  [[device('Mouse')], 'Mouse', 'normal'],
  [[device('Mouse', 21)], 'Mouse 21%', 'normal'],
  [[device('Mouse', 0)], 'Mouse 0%', 'bad'],
  [[device('Headset', 90), device('Mouse', 20), device('Pen')], '3 devices 20%', 'degraded'],
  [[device('x'.repeat(200))], `${'x'.repeat(23)}…`, 'normal'],
])('bluetooth with the devices %j', ([devices, ...expected]) => {
  expect(shown('bluetooth', { powered: true, devices })).toEqual(expected);
});

test('bluetooth that is off is hidden by the condition that waits for a device', () => {
  const off = { powered: false, devices: [] };
  expect(shown('bluetooth', off)).toEqual(['off', 'normal']);
  expect(shown('bluetooth', off, { hide_when: 'not connected' })).toBeUndefined();
});

test.for([
  [false, 0, {}, '0', 'normal'],
  [false, null, {}, '?', 'normal'],
  [true, null, {}, 'paused', 'degraded'],
  [true, 3, { format: 'N %count', format_paused: 'DND %count' }, 'DND 3', 'degraded'],
])('notifications, paused %j with %j waiting', ([paused, waiting, options, ...expected]) => {
  expect(shown('notifications', { paused, waiting }, options)).toEqual(expected);
});

test('a limit on performance matters only while that is the profile', () => {
  const limited = { degraded: 'high-operating-temperature', holds: [] };
  expect(shown('power_profile', { ...limited, profile: 'balanced' })).toEqual(['balanced', 'normal']);
  expect(shown('power_profile', { ...limited, profile: 'performance' })).toEqual(['performance', 'degraded']);
});

test.for(['bluetooth', 'notifications', 'power', 'power_profile'])(
  '%s has no tick, and no text without its service',
  (type) => {
    const block = configure(type);
    expect([block.intervalSeconds, block.render(absent('gone')).text]).toEqual([Infinity, []]);
  },
);
