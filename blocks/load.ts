import { defineBlock } from './block-type';

export const load = defineBlock({
  title: 'load',
  summary: '',
  placeholders: {},
  options: {},
  collector: 'load',
  params: () => ({}),
  render: () => ({ text: [] }),
});
