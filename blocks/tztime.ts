import { defineBlock } from './block-type';

export const tztime = defineBlock({
  title: 'tztime',
  summary: '',
  placeholders: {},
  options: {},
  collector: 'clock',
  params: () => ({ formats: [] }),
  render: () => ({ text: [] }),
});
