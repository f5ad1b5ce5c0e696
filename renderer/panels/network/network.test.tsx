import { renderToStaticMarkup } from 'react-dom/server';
import { expect, test } from 'vitest';
import drawing from '.';

test('shows the Wi-Fi details, and a hostile SSID as text', () => {
  const link = {
    name: 'wlan0',
    kind: 'wireless',
    up: true,
    addresses: [],
    rxBytesPerSecond: 0,
    txBytesPerSecond: null,
  };
  const radio = {
    name: 'wlan0',
    ssid: '<img src=x>&',
    signalDbm: -56,
    bitsPerSecond: 866.7e6,
    frequencyMhz: null,
  };
  const data = { interfaces: { status: 'ok', value: [link] }, graphs: [], radios: [radio] };
  const markup = renderToStaticMarkup(<drawing.Content {...({ data } as any)} />);
  expect(markup).toContain('&lt;img src=x&gt;&amp;');
  expect(markup).toMatch(/-56 dBm.*866\.7 Mb\/s/);
  expect(markup).not.toMatch(/<img|Frequency|NaN|null/);
});
