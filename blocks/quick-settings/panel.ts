import { definePanel } from '../panel';

export default definePanel({
  gather: () => ({}),
  includes: () => [
    'battery',
    'bluetooth',
    'brightness',
    'keep-awake',
    'media',
    'notifications',
    'power',
    'power-profile',
    'volume',
  ],
});
