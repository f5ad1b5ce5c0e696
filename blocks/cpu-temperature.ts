import { defineBlock } from './block-type';

export const cpuTemperature = defineBlock({
  title: 'cpu_temperature',
  summary: '',
  placeholders: {},
  options: {},
  collector: 'temperature',
  params: () => ({}),
  render: () => ({ text: [] }),
});
