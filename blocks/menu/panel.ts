import { ownIcon } from '../icon';
import { definePanel } from '../panel';

export default definePanel({
  block: 'menu',
  // The commands stay here: the page answers with an entry's number.
  gather: ({ options: { title, entries } }) => ({
    title,
    entries: entries.map(({ label, icon }) => ({
      label,
      icon: icon === undefined ? undefined : ownIcon(icon),
    })),
  }),
});
