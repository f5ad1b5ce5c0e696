import { defineBlock } from './block-type';

export const ipv6 = defineBlock({
  title: 'ipv6',
  summary: '',
  placeholders: {},
  options: {},
  collector: 'ipv6',
  params: () => ({}),
  render: () => ({ text: [] }),
});
