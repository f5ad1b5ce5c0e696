import { defineBlock } from './block-type';

export const runWatch = defineBlock({
  title: 'run_watch',
  summary: '',
  placeholders: {},
  options: {},
  collector: 'pidfile',
  params: () => ({}),
  render: () => ({ text: [] }),
});
