import { Globe, Unplug } from 'lucide';
import { defineBlock } from './block-type';
import { option } from './options';

export const ipv6 = defineBlock({
  title: 'IPv6',
  tag: 'IPv6',
  summary: 'The address of outgoing IPv6 connections, from the local routes. Good with one, and bad without.',
  options: {
    format_up: option.format('%ip', 'The text while there is a route to the internet.'),
    format_down: option.format('', 'The text while there is none.'),
  },
  collector: 'ipv6',
  panel: 'network',
  params: () => ({}),
  values: {
    ip: { kind: 'text', doc: 'The address.', get: ({ address }) => address },
    iface: {
      kind: 'text',
      doc: 'The interface that the route leads through.',
      get: (route) => route.interface,
    },
  },
  shortFormat: '%iface',
  present: (route) => ({
    state: 'good',
    icon: { name: 'globe', shapes: Globe },
    tooltip: `${route.address} on ${route.interface}`,
  }),
  presentAbsent: () => ({
    format: 'format_down',
    keepsPanel: true,
    state: 'bad',
    icon: { name: 'offline', shapes: Unplug },
  }),
});
