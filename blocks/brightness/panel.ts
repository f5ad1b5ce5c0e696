import { definePanel, isPresent } from '../panel';

export default definePanel({
  block: 'brightness',
  dashboard: { column: 'controls', order: 30, isShown: ({ reading }) => isPresent(reading) },
});
