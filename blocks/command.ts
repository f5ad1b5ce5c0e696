import { defineBlock } from './block-type';

export const command = defineBlock({
  title: 'command',
  summary: '',
  placeholders: {},
  options: {},
  collector: 'command',
  params: () => ({}),
  render: () => ({ text: [] }),
});
