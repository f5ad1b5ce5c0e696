import { defineBlock } from './block-type';

export const battery = defineBlock({
  title: 'battery',
  summary: '',
  placeholders: {},
  options: {},
  collector: 'battery',
  params: () => ({}),
  render: () => ({ text: [] }),
});
