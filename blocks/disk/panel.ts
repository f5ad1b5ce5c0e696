import { valueOf } from '../../system/data/value-of';
import { option } from '../options';
import { definePanel, isPresent } from '../panel';
import { topProcesses } from '../processes/top';

const LOCAL_TYPES = new Set(['bcachefs', 'tmpfs', 'zfs']);

export default definePanel({
  query: { scanned: option.text('', 'The filesystem whose largest folders are wanted.') },
  gather(from) {
    const { read, allInBar, blocks, history, range, now, query } = from;
    allInBar('filesystem');
    const disk = read('disk', {});
    const mounts = valueOf(disk)?.mounts ?? [];
    // A call to a server that has gone would hold its thread for ever.
    const scannable = mounts
      .filter(({ path, device, type }) => path === '/' || device.startsWith('/dev/') || LOCAL_TYPES.has(type))
      .map(({ path }) => path);
    return {
      disk,
      style: blocks.diskStyle,
      traffic: valueOf(read('disk_traffic', {})),
      points: history.disk.points(range, now),
      stalls: history.stalls('io', range, now),
      spaces: mounts.flatMap(({ path }) => {
        const points = history.recorded(path, 'space')?.points(range, now);
        return points ? { path, points, growth: history.growthIn(points) } : [];
      }),
      scannable,
      scan: scannable.includes(query.scanned)
        ? { path: query.scanned, found: valueOf(read('folders', { path: query.scanned })) }
        : undefined,
      processes: topProcesses(from, 'disk'),
    };
  },
  dashboard: {
    column: 'graphs',
    order: 25,
    isShown: ({ disk }) => isPresent(disk) && valueOf(disk)?.mounts.length !== 0,
  },
});
