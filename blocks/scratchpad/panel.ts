import { definePanel } from '../panel';

export default definePanel({
  block: 'scratchpad',
  gather: ({ reading }) => ({ scratchpad: reading('events') }),
});
