import { defineBlock } from './block-type';

export const ddate = defineBlock({
  title: 'ddate',
  summary: '',
  placeholders: {},
  options: {},
  collector: 'clock',
  params: () => ({ formats: [] }),
  render: () => ({ text: [] }),
});
