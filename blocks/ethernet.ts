import { defineBlock } from './block-type';

export const ethernet = defineBlock({
  title: 'ethernet',
  summary: '',
  placeholders: {},
  options: {},
  collector: 'ethernet',
  params: () => ({}),
  render: () => ({ text: [] }),
});
