import { EthernetPort } from 'lucide';
import { defineBlock } from './block-type';
import { ADDRESSING_VALUES } from './network/addressing';
import { option } from './options';

const ICON = { name: 'ethernet', shapes: EthernetPort };
const DOWN = { format: 'format_down', isDown: true, keepsPanel: true, state: 'bad', icon: ICON } as const;

export const ethernet = defineBlock({
  title: 'Ethernet',
  tag: 'ETH',
  summary:
    "An interface's address and link speed. Good with an address, degraded without one, and bad when the link is down.",
  options: {
    interface: option.text(
      '_first_',
      "An interface's name, or `_first_` for the first real wired card that is connected.",
    ),
    format_up: option.format('%ip', 'The text while the link is up.'),
    format_down: option.format('', 'The text while the link is down or the interface is missing.'),
  },
  collector: 'ethernet',
  panel: 'network',
  params: (options) => ({ interface: options.interface }),
  values: {
    ip: {
      kind: 'text',
      doc: 'The first IPv4 address, or else the first IPv6 address, or else `no IP`.',
      get: ({ address }) => address ?? 'no IP',
    },
    ...ADDRESSING_VALUES,
    speed: {
      kind: 'bitsPerSecond',
      doc: 'The link speed, such as `1000 Mbit/s`; `?` if the driver does not tell.',
      get: ({ speedMbps }) => speedMbps && speedMbps * 1e6,
      spell: (bitsPerSecond) => `${bitsPerSecond / 1e6} Mbit/s`,
    },
    interface: { kind: 'text', doc: "The interface's name.", get: ({ name }) => name },
  },
  shortFormat: '%interface',
  present({ name, up, address, speedMbps }) {
    if (!up) return { ...DOWN, instance: name, tooltip: `${name}: not connected` };
    return {
      instance: name,
      icon: ICON,
      state: address === null ? 'degraded' : 'good',
      tooltip: `${name}: ${address ?? 'no address'}${speedMbps === null ? '' : `\n${speedMbps} Mbit/s`}`,
    };
  },
  presentAbsent: (options) => ({ ...DOWN, instance: options.interface }),
});
