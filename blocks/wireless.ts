import type { WirelessValue } from '../collectors/wireless';
import { bitRateParts, frequency } from '../format/units';
import { defineBlock, type Rendered } from './block-type';
import { option } from './options';
import { printf } from '../format/printf';
import { fill, type Text } from '../format/text';
import { worded } from './worded';

const WEAK_BELOW_PERCENT = 50;

export const wireless = defineBlock({
  title: 'Wi-Fi',
  tag: 'WIFI',
  summary:
    'The Wi-Fi network and its signal. Degraded below 50% quality, and bad when not connected. What the driver does not tell shows as `?`.',
  placeholders: {
    essid: "The network's name.",
    quality: 'The link quality, from 30% at -90 dBm to 100% at -20 dBm.',
    signal: 'The signal level, such as `-52 dBm`.',
    noise: "The channel's noise level, such as `-92 dBm`.",
    bitrate: 'The bit rate of the last frame received.',
    frequency: "The channel's frequency, such as `5.2 GHz`.",
    ip: 'The first IPv4 address, or else the first IPv6 address, or else `no IP`.',
  },
  options: {
    interface: option.text(
      '_first_',
      "An interface's name, or `_first_` for the first Wi-Fi card that is connected.",
    ),
    format_up: option.text('%essid', 'The text while connected.'),
    format_down: option.text('', 'The text while not connected, or without a radio.'),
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
  params: (options) => ({
    interface: options.interface,
    noise: [options.format_up, options.format_short].some((format) => format?.includes('%noise')),
  }),
  render(value, options) {
    const { name, qualityPercent, signalDbm, noiseDbm, bitsPerSecond, frequencyMhz } = value;
    if (!value.up) return { ...down(name, options.format_down), tooltip: `${name}: not connected` };
    const percent = (format: string): Text | string =>
      qualityPercent === null ? '?' : printf(format, qualityPercent, '%');
    const values = {
      essid: value.ssid ?? '?',
      quality: percent(options.format_quality),
      signal: signalDbm === null ? percent(options.format_signal) : `${signalDbm} dBm`,
      noise: noiseDbm === null ? '?' : `${noiseDbm} dBm`,
      bitrate: bitsPerSecond === null ? '?' : printf(options.format_bitrate, ...bitRateParts(bitsPerSecond)),
      frequency: frequencyMhz === null ? '?' : frequency(frequencyMhz),
      ip: value.address ?? 'no IP',
    };
    const isWeak = qualityPercent === null ? value.address === null : qualityPercent < WEAK_BELOW_PERCENT;
    return {
      instance: name,
      ...worded(options.format_up, values, fill('%quality', values)),
      state: isWeak ? 'degraded' : 'good',
      icon: { name: 'wifi', level: qualityPercent ?? undefined },
      tooltip: tooltip(value),
    };
  },
  renderAbsent: (options) => down(options.interface, options.format_down),
});

function down(instance: string, format: string): Rendered {
  return { instance, text: fill(format, {}), state: 'bad', icon: { name: 'wifi-off' } };
}

function tooltip({ name, ssid, address, qualityPercent, frequencyMhz }: WirelessValue): string {
  const radio = [
    qualityPercent !== null && `Quality ${qualityPercent}%`,
    frequencyMhz !== null && frequency(frequencyMhz),
  ];
  const lines = [ssid, radio.filter(Boolean).join(', '), `${name}: ${address ?? 'no address'}`];
  return lines.filter(Boolean).join('\n');
}
