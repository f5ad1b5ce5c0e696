import { defineBlock } from './block-type';

export const network = defineBlock({
  title: 'network',
  summary: '',
  placeholders: {},
  options: {},
  collector: 'traffic',
  params: () => ({}),
  render: () => ({ text: [] }),
});
