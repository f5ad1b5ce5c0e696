import fc from 'fast-check';
import { expect, test } from 'vitest';
import { absent, ok } from '../collectors/reading';
import { configure } from './testing/configure';
import { joinText } from '../format/text';

function render(type, value, options = {}) {
  const block = configure(type, options).render(value === null ? absent('missing') : ok(value));
  return { ...block, text: joinText(block.text).replaceAll('\u2007', '_') };
}

const traffic = (rxBytesPerSecond, txBytesPerSecond = 0) => ({
  name: 'eth0',
  kind: 'ethernet',
  address: null,
  rxBytesPerSecond,
  txBytesPerSecond,
});

test('rates pick their unit', () => {
  const down = (rate) => render('network', traffic(rate), { format: '%down' }).text;
  expect([null, 400, 12_300, 999_499, 999_500, 9.94e6, 9.96e6, 2.5e9].map(down)).toEqual([
    '__– kB/s',
    '__0 kB/s',
    '_12 kB/s',
    '999 kB/s',
    '1.0 MB/s',
    '9.9 MB/s',
    '_10 MB/s',
    '2.5 GB/s',
  ]);
  expect(
    render('network', traffic(12_800, 2048), { format: '%down_value %up', unit: 'KiB', decimals: 1 }).text,
  ).toBe('12.5 2.0 KiB/s');
  expect(render('network', traffic(12.5e6), { format: '%down', unit: 'Mb' }).text).toBe('100 Mb/s');
});

test('the default text of the rates has one length', () => {
  const rate = fc.option(fc.double({ min: 0, max: 9e11, noNaN: true }));
  const property = fc.property(rate, rate, (down, up) => {
    const { text, minWidth } = render('network', traffic(down, up));
    expect(text).toHaveLength(String(minWidth).length);
  });
  fc.assert(property, { seed: 1, numRuns: 500 });
});

test('smoothing starts afresh on another interface and after a gap', () => {
  const { type, options } = configure('network', { alpha: 0.75 });
  const smooth = (shown, next) => (type.smooth!(shown, next, options) as any).rxBytesPerSecond;
  expect(smooth(traffic(400), traffic(0))).toBe(300);
  expect(smooth(traffic(null), traffic(8))).toBe(8);
  expect(smooth(traffic(400), { ...traffic(0), name: 'wlan0' })).toBe(0);
});

test('without hardware the network block says offline and the others hide', () => {
  expect(render('network', null)).toMatchObject({ text: 'offline', state: 'bad' });
  expect(['wireless', 'ethernet', 'ipv6', 'volume'].map((type) => render(type, null).text)).toEqual([
    '',
    '',
    '',
    '',
  ]);
});

const radio = {
  name: 'wlan0',
  up: true,
  address: null,
  ssid: null,
  qualityPercent: null,
  signalDbm: null,
  noiseDbm: null,
  bitsPerSecond: null,
  frequencyMhz: null,
};

test('wireless shows what the driver does not tell as ?, and a signal without a unit as a percentage', () => {
  const format_up = '%essid %quality %signal %noise %bitrate %frequency %ip';
  expect(render('wireless', radio, { format_up }).text).toBe('? ? ? ? ? ? no IP');
  const known = {
    ...radio,
    ssid: 'a',
    qualityPercent: 7,
    noiseDbm: -92,
    bitsPerSecond: 2.4019e9,
    frequencyMhz: 5955,
  };
  expect(render('wireless', known, { format_up, format_signal: '%03d%s' }).text).toBe(
    'a 7% 007% -92 dBm 2.4019 Gb/s 6.0 GHz no IP',
  );
});

test('wireless is degraded by its quality, or else by having no address', () => {
  const states = [
    { qualityPercent: 49, address: '::2' },
    { qualityPercent: 50 },
    {},
    { address: '::2' },
    { up: false },
  ].map((value) => render('wireless', { ...radio, ...value }).state);
  expect(states).toEqual(['degraded', 'good', 'degraded', 'good', 'bad']);
});
