import { valueOf } from '../../system/data/value-of';
import { definePanel, isPresent } from '../panel';

export default definePanel({
  gather({ read, allInBar, blocks, history, range, now }) {
    allInBar('filesystem');
    return {
      disk: read('disk', {}),
      style: blocks.diskStyle,
      traffic: valueOf(read('disk_traffic', {})),
      points: history.disk.points(range, now),
    };
  },
  dashboard: {
    column: 'lists',
    order: 20,
    isShown: ({ disk }) => isPresent(disk) && valueOf(disk)?.mounts.length !== 0,
  },
});
