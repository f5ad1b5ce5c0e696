import { expect, test } from 'vitest';
import { errorsOf, read } from './testing/read-text';

test("has rs-blocks' defaults, in file order, with repeated tables", () => {
  const { dialect, config, warnings } = read(
    '[volume]\n[time]\n[battery]\n[brightness]\n[cpu]\n[memory]\n[network]\n[time]\nname = "b"\nformat = "%Y"',
  );
  expect({ dialect, warnings }).toEqual({ dialect: 'rs-blocks', warnings: [] });
  expect(config.bar).toMatchObject({ interval: 1, markup: 'pango' });
  expect(config.blocks).toMatchObject([
    {
      type: 'volume',
      options: { name: 'volume', interval: 10, update_signal: 12, separator_block_width: 18 },
    },
    { type: 'time', options: { name: 'time', format: '%a %d %b <b>%H:%M:%S</b>' } },
    { type: 'battery', options: { interval: 0.6, alpha: 0.8 } },
    { type: 'brightness', options: { update_signal: 10 } },
    { type: 'cpu_usage', options: { name: 'cpu', alpha: 0.7 } },
    { type: 'memory', options: { alpha: 0.5 } },
    { type: 'network' },
    { type: 'time', options: { name: 'b', format: '%Y' } },
  ]);
});

test.each([
  ['2.5', 2.5],
  ['0.01', 0.05],
])('a period of %s is an interval of %d', (period, interval) => {
  expect(read(`[battery]\nperiod = ${period}`).config.blocks[0]!.options.interval).toBe(interval);
});

test('an unknown option is a warning; an unknown table or a bad value is an error', () => {
  expect(read('[cpu]\nalhpa = 1\n[time]\nformat = "%%f %:z"').warnings).toEqual([
    'f:2: unknown option "alhpa" in [cpu]; did you mean "alpha"?',
    'f:4: %:z is not known to strftime, and stays as typed',
  ]);
  expect(errorsOf('[cpu]\nalpha = 2\n[batery]')).toEqual([
    'f:2: alpha must be at most 1, not 2',
    'f:3: unknown table "batery"; did you mean "battery"?',
  ]);
});
