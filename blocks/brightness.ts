import { defineBlock } from './block-type';

export const brightness = defineBlock({
  title: 'brightness',
  summary: '',
  placeholders: {},
  options: {},
  collector: 'brightness',
  params: () => ({}),
  render: () => ({ text: [] }),
});
