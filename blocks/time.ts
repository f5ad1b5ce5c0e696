import { defineBlock } from './block-type';

export const time = defineBlock({
  title: 'time',
  summary: '',
  placeholders: {},
  options: {},
  collector: 'clock',
  params: () => ({ formats: [] }),
  render: () => ({ text: [] }),
});
