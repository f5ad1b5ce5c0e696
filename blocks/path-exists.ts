import { defineBlock } from './block-type';

export const pathExists = defineBlock({
  title: 'path_exists',
  summary: '',
  placeholders: {},
  options: {},
  collector: 'path',
  params: () => ({}),
  render: () => ({ text: [] }),
});
