import { defineBlock } from './block-type';

export const cpuUsage = defineBlock({
  title: 'cpu_usage',
  summary: '',
  placeholders: {},
  options: {},
  collector: 'cpu',
  params: () => ({}),
  render: () => ({ text: [] }),
});
