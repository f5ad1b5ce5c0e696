import { expect, test } from 'vitest';
import { ok } from '../collectors/reading';
import { readConfig } from '../config/read';
import { blockDefaultOptions } from './common-options';
import { ConfiguredBlock } from './configured-block';
import { withDefaults } from './options';
import { blockTypes } from './registry';
import { joinText } from '../format/text';

const GIB = 2 ** 30;
const link = { name: 'eth0', interface: 'eth0', up: true, address: '10.0.0.2' };
const charge = { percent: 50, designPercent: 50, secondsLeft: null, designSecondsLeft: null, watts: null };
const radio = { qualityPercent: 70, signalDbm: -41, noiseDbm: null, bitsPerSecond: null, frequencyMhz: null };
const sizes = { totalBytes: 8 * GIB, usedBytes: 6 * GIB, availableBytes: 2 * GIB, freeBytes: 2 * GIB };
const clock = { texts: Array(12).fill('07') };

/** By type: a reading, a short format, and what that gives. */
const CASES = {
  battery: [{ ...charge, state: 'full', batteries: [] }, ' %status ', 'FULL'],
  brightness: [{ percent: 40, device: 'lcd' }, '%device', 'lcd'],
  command: [{ output: 'long\n', failure: null }, 'S', 'S'],
  cpu_temperature: [{ celsius: 46.7 }, 'T%degrees', 'T46'],
  cpu_usage: [{ percent: 7, cores: [{ id: 0, percent: 9 }] }, '%cpu0', '09%'],
  ddate: [{ texts: ['2026', '001'] }, '%a', 'SM'],
  disk: [sizes, '%used', '6.0 GiB'],
  ethernet: [{ ...link, speedMbps: 100 }, '%speed', '100 Mbit/s'],
  ipv6: [link, 'v6 %iface', 'v6 eth0'],
  load: [{ oneMinute: 1, fiveMinutes: 2, fifteenMinutes: 3 }, '%5min', '2.00'],
  memory: [{ ...sizes, cacheBytes: 0, reclaimableBytes: 0, sharedBytes: 0 }, '%free', '2.0 GiB'],
  network: [{ ...link, rxBytesPerSecond: 0, txBytesPerSecond: 5000 }, '%up_value', '5'],
  path_exists: [{ exists: true }, '%status', 'yes'],
  read_file: [{ content: 'a', errno: 0, error: '' }, '<%content>', '<a>'],
  run_watch: [{ pid: null }, '%status', 'no'],
  time: [clock, '%Hh', '07h'],
  tztime: [clock, '%Hh', '07h'],
  volume: [{ percent: 30, muted: false }, 'V%volume', 'V30%'],
  wireless: [{ ...link, ...radio }, '%signal', '-41 dBm'],
};

function shortOf(config, value = CASES[config.type][0]) {
  const block = new ConfiguredBlock('0', config, withDefaults(blockDefaultOptions, {}));
  const { shortText } = block.render(ok(value));
  return shortText && joinText(shortText);
}

const blockOf = (text) => readConfig(Buffer.from(text), 'config').config.blocks[0];

test.for(Object.keys(CASES))('%s: a written format has only the short form that is given', (type) => {
  const { options } = blockTypes[type];
  const name = 'format_up' in options ? 'format_up' : 'format';
  const [, format_short, expected] = CASES[type];
  for (const format of [options[name].default, type === 'command' ? 'text' : 'mine']) {
    expect(shortOf({ type, options: { [name]: format } })).toBeUndefined();
    expect(shortOf({ type, options: { [name]: format, format_short } })).toBe(expected);
  }
});

test("Lintel's own format keeps its short form until a format of the user's takes its place", () => {
  const options = { format_below_threshold: 'FULL %used' };
  expect(shortOf({ type: 'disk', options })).toBe('2 GiB');
  expect(shortOf({ type: 'disk', options: { ...options, low_threshold: 50 } })).toBeUndefined();
});

test('a short format does not hide that the sound is muted', () => {
  const config = { type: 'volume', options: { format_short: '%volume' } };
  expect(shortOf(config, { percent: 30, muted: true })).toBeUndefined();
});

test.for([
  ['order += "disk /"\ndisk "/" { format = "%used" }', undefined],
  ['order += "disk /"\ndisk "/" { format_short = "%used" }', '6.0 GiB'],
  ['order += "ipv6"', undefined],
  ['[memory]', undefined],
  ['[memory]\nformat_short = "%percentage"', '75%'],
])('in another dialect, %j gives %j', ([text, expected]) => {
  expect(shortOf(blockOf(text))).toBe(expected);
});
