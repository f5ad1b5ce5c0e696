import type { Series } from '../series';
import { rounded } from './lines';

/** What `lintel history` prints: for each time between two, oldest first, the sample of each series that has one. */
export function momentsOf(series: readonly Series[], from: number, to: number): object[] {
  const byTime = new Map<number, [string, object][]>();
  for (const { name, columns, samples } of series) {
    const named = (values: readonly number[]): object =>
      Object.fromEntries(columns.map((column, at) => [column, rounded(values[at] ?? 0)]));
    for (const { time, ms, means, peaks, culprits } of samples) {
      if (time < from || time > to || name === 'time') continue;
      if (!byTime.has(time)) byTime.set(time, []);
      byTime.get(time)?.push([name, { ms, mean: named(means), peak: named(peaks), culprits }]);
    }
  }
  return [...byTime]
    .sort(([a], [b]) => a - b)
    .map(([time, samples]) => ({ time, ...Object.fromEntries(samples) }));
}
