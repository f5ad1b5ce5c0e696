import { defineBlock } from './block-type';
import { option } from './options';
import { fill } from '../format/text';
import { worded } from './worded';

export const ipv6 = defineBlock({
  title: 'IPv6',
  tag: 'IPv6',
  summary: 'The address of outgoing IPv6 connections, from the local routes. Good with one, and bad without.',
  placeholders: {
    ip: 'The address.',
    iface: 'The interface that the route leads through.',
  },
  options: {
    format_up: option.text('%ip', 'The text while there is a route to the internet.'),
    format_down: option.text('', 'The text while there is none.'),
  },
  collector: 'ipv6',
  panel: 'network',
  params: () => ({}),
  render(value, options) {
    const values = { ip: value.address, iface: value.interface };
    return {
      ...worded(options.format_up, values, fill('%iface', values)),
      state: 'good',
      icon: { name: 'globe' },
      tooltip: `${value.address} on ${value.interface}`,
    };
  },
  renderAbsent: (options) => ({
    text: fill(options.format_down, {}),
    state: 'bad',
    icon: { name: 'offline' },
  }),
});
