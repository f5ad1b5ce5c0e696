import { defineBlock } from './block-type';

export const disk = defineBlock({
  title: 'disk',
  summary: '',
  placeholders: {},
  options: {},
  collector: 'filesystem',
  params: () => ({}),
  render: () => ({ text: [] }),
});
