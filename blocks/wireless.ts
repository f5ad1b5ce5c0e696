import { Wifi, WifiHigh, WifiLow, WifiOff } from 'lucide';
import type { WirelessValue } from '../collectors/wireless';
import { printf } from '../format/printf';
import { bitRateParts, frequency } from '../format/units';
import { defineBlock } from './block-type';
import { stepFor } from './icon';
import { WIFI_ACTIONS } from './network/actions';
import { ADDRESSING_VALUES } from './network/addressing';
import { option } from './options';

const WEAK_BELOW_PERCENT = 50;
const DOWN = {
  format: 'format_down',
  isDown: true,
  keepsPanel: true,
  state: 'bad',
  icon: { name: 'wifi-off', shapes: WifiOff },
} as const;

export const wireless = defineBlock({
  title: 'Wi-Fi',
  tag: 'WIFI',
  summary:
    'The Wi-Fi network and its signal. Degraded below 50% quality, and bad when not connected. What the driver does not tell shows as `?`.',
  options: {
    interface: option.text(
      '_first_',
      "An interface's name, or `_first_` for the first Wi-Fi card that is connected.",
    ),
    format_up: option.format('%essid', 'The text while connected.'),
    format_down: option.format('', 'The text while not connected, or without a radio.'),
    format_quality: option.text(
      '%d%s',
      'A printf format for `%quality`, given the number and a percent sign.',
    ),
    format_signal: option.text(
      '%d%s',
      'The same for `%signal`, with drivers that give a percentage in place of dBm.',
    ),
    format_noise: option.text(
      '%d%s',
      "Taken for i3status's sake, and unused as it is there: Linux gives noise only in dBm.",
    ),
    format_bitrate: option.text(
      '%g %cb/s',
      'A printf format for `%bitrate`, given the number and `k`, `M` or `G`.',
    ),
  },
  collector: 'wireless',
  panel: 'network',
  params: (options, used) => ({ interface: options.interface, noise: used.includes('noise') }),
  values: {
    essid: { kind: 'text', doc: "The network's name.", get: ({ ssid }) => ssid ?? '?' },
    quality: {
      kind: 'percent',
      doc: 'The link quality, from 30% at -90 dBm to 100% at -20 dBm.',
      get: ({ qualityPercent }) => qualityPercent,
      spell: (percent, { format_quality }) => printf(format_quality, percent, '%'),
    },
    signal: {
      kind: 'dBm',
      doc: 'The signal level, such as `-52 dBm`.',
      get: ({ signalDbm }) => signalDbm,
      unknown: ({ qualityPercent }, { format_signal }) =>
        qualityPercent === null ? '?' : printf(format_signal, qualityPercent, '%'),
    },
    noise: {
      kind: 'dBm',
      doc: "The channel's noise level, such as `-92 dBm`.",
      get: ({ noiseDbm }) => noiseDbm,
    },
    bitrate: {
      kind: 'bitsPerSecond',
      doc: 'The bit rate of the last frame received.',
      get: ({ bitsPerSecond }) => bitsPerSecond,
      spell: (bitsPerSecond, { format_bitrate }) => printf(format_bitrate, ...bitRateParts(bitsPerSecond)),
    },
    frequency: {
      kind: 'hertz',
      doc: "The channel's frequency, such as `5.2 GHz`.",
      get: ({ frequencyMhz }) => frequencyMhz && frequencyMhz * 1e6,
    },
    ip: {
      kind: 'text',
      doc: 'The first IPv4 address, or else the first IPv6 address, or else `no IP`.',
      get: ({ address }) => address ?? 'no IP',
    },
    ...ADDRESSING_VALUES,
  },
  shortFormat: '%quality',
  present(link) {
    const { name, qualityPercent } = link;
    if (!link.up) return { ...DOWN, instance: name, tooltip: `${name}: not connected` };
    const isWeak = qualityPercent === null ? link.address === null : qualityPercent < WEAK_BELOW_PERCENT;
    return {
      instance: name,
      state: isWeak ? 'degraded' : 'good',
      icon: { name: 'wifi', shapes: stepFor(qualityPercent ?? 100, [WifiLow, WifiHigh, Wifi]) },
      tooltip: tooltip(link),
    };
  },
  presentAbsent: (options) => ({ ...DOWN, instance: options.interface }),
  actions: WIFI_ACTIONS,
});

function tooltip({ name, ssid, address, qualityPercent, frequencyMhz }: WirelessValue): string {
  const radio = [
    qualityPercent !== null && `Quality ${qualityPercent}%`,
    frequencyMhz !== null && frequency(frequencyMhz),
  ];
  const lines = [ssid, radio.filter(Boolean).join(', '), `${name}: ${address ?? 'no address'}`];
  return lines.filter(Boolean).join('\n');
}
