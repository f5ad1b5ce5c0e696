import { defineBlock } from './block-type';

export const wireless = defineBlock({
  title: 'wireless',
  summary: '',
  placeholders: {},
  options: {},
  collector: 'wireless',
  params: () => ({ interface: '_first_' }),
  render: () => ({ text: [] }),
});
