import { defineBlock } from './block-type';

export const memory = defineBlock({
  title: 'memory',
  summary: '',
  placeholders: {},
  options: {},
  collector: 'memory',
  params: () => ({}),
  render: () => ({ text: [] }),
});
