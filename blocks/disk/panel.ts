import { valueOf } from '../../data/value-of';
import { definePanel, isPresent } from '../panel';

export default definePanel({
  gather({ read, allInBar, blocks }) {
    allInBar('filesystem');
    return { disk: read('disk', {}), style: blocks.diskStyle };
  },
  dashboard: {
    column: 'lists',
    order: 20,
    isShown: ({ disk }) => isPresent(disk) && valueOf(disk)?.mounts.length !== 0,
  },
});
