import { defineBlock } from './block-type';
import { option } from './options';
import { fill } from '../format/text';
import { worded } from './worded';

export const ethernet = defineBlock({
  title: 'Ethernet',
  tag: 'ETH',
  summary:
    "An interface's address and link speed. Good with an address, degraded without one, and bad when the link is down.",
  placeholders: {
    ip: 'The first IPv4 address, or else the first IPv6 address, or else `no IP`.',
    speed: 'The link speed, such as `1000 Mbit/s`; `?` if the driver does not tell.',
    interface: "The interface's name.",
  },
  options: {
    interface: option.text(
      '_first_',
      "An interface's name, or `_first_` for the first real wired card that is connected.",
    ),
    format_up: option.text('%ip', 'The text while the link is up.'),
    format_down: option.text('', 'The text while the link is down or the interface is missing.'),
  },
  collector: 'ethernet',
  panel: 'network',
  params: (options) => ({ interface: options.interface }),
  render({ name, up, address, speedMbps }, options) {
    const shared = { instance: name, icon: { name: 'ethernet' } } as const;
    if (!up)
      return {
        ...shared,
        text: fill(options.format_down, {}),
        state: 'bad',
        tooltip: `${name}: not connected`,
      };
    const values = {
      ip: address ?? 'no IP',
      speed: speedMbps === null ? '?' : `${speedMbps} Mbit/s`,
      interface: name,
    };
    return {
      ...shared,
      ...worded(options.format_up, values, fill('%interface', values)),
      state: address === null ? 'degraded' : 'good',
      tooltip: `${name}: ${address ?? 'no address'}${speedMbps === null ? '' : `\n${values.speed}`}`,
    };
  },
  renderAbsent: (options) => ({
    instance: options.interface,
    icon: { name: 'ethernet' },
    text: fill(options.format_down, {}),
    state: 'bad',
  }),
});
