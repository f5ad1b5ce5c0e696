import { ShieldCheck, ShieldOff } from 'lucide';
import { defineBlock } from '../block-type';
import { LIST_ACTIONS } from '../network/actions';
import { option } from '../options';
import { kindOf, trafficOf } from './wording';

const ICON = { name: 'vpn', shapes: ShieldCheck };
const DOWN_ICON = { name: 'vpn-down', shapes: ShieldOff };

export const vpn = defineBlock({
  title: 'VPN',
  tag: 'VPN',
  summary:
    'The [WireGuard, tun, IPsec and PPP links](built-in-blocks.md#vpn) that are up. Hidden while there is none.',
  options: {
    format: option.format('%names', 'The text while a link is up.'),
    format_down: option.format('', 'The text while none is.'),
    interface: option.text(
      undefined,
      'The only link that counts, of any kind. `wg*` stands for all that start with `wg`.',
    ),
  },
  collector: 'vpn',
  panel: 'vpn',
  params: (options) => ({ interface: options.interface }),
  intervalSeconds: () => Infinity,
  values: {
    name: {
      kind: 'text',
      doc: "The link's name. Of several, it is the one that carries the traffic to the internet, or else the oldest.",
      get: ({ links }) => links[0]?.name ?? '',
    },
    names: {
      kind: 'text',
      doc: 'The names of all: `wg0, tun0`.',
      get: ({ links }) => links.map(({ name }) => name).join(', '),
    },
    kind: {
      kind: 'text',
      doc: '`WireGuard`, `tun`, `tap`, `IPsec` or `PPP`.',
      get: ({ links: [link] }) => (link ? kindOf(link) : ''),
    },
    ip: {
      kind: 'text',
      doc: "The link's first address.",
      get: ({ links }) => links[0]?.addresses[0]?.address ?? '',
    },
    count: { kind: 'number', doc: 'How many links are up.', get: ({ links }) => links.length },
  },
  shortFormat: '{name}',
  present({ links }) {
    if (links.length === 0)
      return { format: 'format_down', isDown: true, icon: DOWN_ICON, tooltip: 'VPN: no link is up' };
    const lines = links.map((link) => `${link.name}: ${trafficOf(link)}`);
    return { state: 'good', icon: ICON, tooltip: `VPN\n${lines.join('\n')}` };
  },
  popoverActions: { set_vpn: LIST_ACTIONS.set_vpn },
});
