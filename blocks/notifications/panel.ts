import { definePanel } from '../panel';

export default definePanel({
  block: 'notifications',
  // Both are read each second, since dunst does not announce every change.
  gather: ({ reading, read, now }) => ({
    dunst: reading(),
    history: read('notification_history', {}),
    now: now - (now % 10_000),
  }),
});
