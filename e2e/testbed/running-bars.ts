import type { Desktop } from './desktop';
import { until } from './until';

/** The main processes of the bars, once there are so many and `lintel msg` reaches one. */
export const runningBars = (desktop: Desktop, count: number, not?: number) =>
  until(`${count} bars`, async () => {
    const mains = desktop.processes('lintel').filter(({ pid }) => pid !== not);
    const isUp = (await desktop.docks()).length > 0 && desktop.processes('timeout').length === 0;
    return isUp && mains.length === count && (await desktop.lintel('msg', 'refresh')).status === 0 && mains;
  });
