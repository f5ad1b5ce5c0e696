import { definePanel } from '../panel';

export default definePanel({
  block: 'microphone',
  gather: ({ reading, options }) => ({
    microphone: reading('events'),
    // A block that keeps to one source would not follow the choice of another.
    offersInputs: options.device === 'default',
  }),
});
