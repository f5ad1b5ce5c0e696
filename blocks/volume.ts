import { defineBlock } from './block-type';

export const volume = defineBlock({
  title: 'volume',
  summary: '',
  placeholders: {},
  options: {},
  collector: 'volume',
  params: () => ({}),
  render: () => ({ text: [] }),
});
