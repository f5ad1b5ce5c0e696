import { percent } from '../../../format/units';
import type { Points } from '../../../history/points';

/** For `Facts`: the share of the time on show in which tasks waited. */
export function stalledShare(stalls: Points | undefined): string | undefined {
  const { times = [], columns = [] } = stalls ?? {};
  let [stalledMs, totalMs] = [0, 0];
  columns[0]?.means.forEach((mean, at, means) => {
    if (mean === null || typeof means[at - 1] !== 'number') return;
    const ms = (times[at] ?? 0) - (times[at - 1] ?? 0);
    stalledMs += mean * ms;
    totalMs += ms;
  });
  return totalMs > 0 ? percent(stalledMs / totalMs) : undefined;
}
