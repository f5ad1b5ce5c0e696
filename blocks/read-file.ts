import { defineBlock } from './block-type';

export const readFile = defineBlock({
  title: 'read_file',
  summary: '',
  placeholders: {},
  options: {},
  collector: 'file',
  params: () => ({}),
  render: () => ({ text: [] }),
});
