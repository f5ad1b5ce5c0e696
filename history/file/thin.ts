import { setImmediate as nextTurn } from 'node:timers/promises';
import { RANGES } from '../ranges';
import { lastTimeOf, type Series } from '../series';
import { mergedByBucket, type Contents } from './contents';
import { headerLine, seriesLines } from './lines';

export const MAX_THINNED_BYTES = 2_000_000;
const MAX_FOREIGN_BYTES = 250_000;
/** A time without samples ages what came before it by this much at most. So a clock that is years ahead expires little. */
const LONGEST_PAUSE_MS = 12 * 3_600_000;
const WEEK = RANGES['7d'];
const FINEST_FIRST = Object.values(RANGES);

/** The text of a file with these contents, in which each sample is only as fine as the graph that still shows it. */
export async function thinned({ series, foreign }: Contents, now: number): Promise<string> {
  const bucketMsAt = bucketSizes(series, now);
  const parts: string[] = [];
  let bytes = 0;
  const addNewestWithin = (limit: number, lines: string[]): void => {
    const firstLeftOut = lines.findLastIndex((line) => {
      const total = bytes + Buffer.byteLength(line);
      if (total <= limit) bytes = total;
      return total > limit;
    });
    parts.push(...lines.slice(firstLeftOut + 1));
  };
  addNewestWithin(
    MAX_FOREIGN_BYTES,
    foreign.map((line) => `${line}\n`),
  );
  // Short of room, single devices give way, and first those that have been gone longest. The CPU and memory never do.
  const rank = ({ name }: Series): number =>
    name === 'cpu' || name === 'memory' ? 0 : name.includes('/') ? 3 : name === 'disk' ? 2 : 1;
  for (const each of series.toSorted((a, b) => rank(a) - rank(b) || lastTimeOf(b) - lastTimeOf(a))) {
    await nextTurn();
    addNewestWithin(
      MAX_THINNED_BYTES,
      seriesLines({ ...each, samples: mergedByBucket(each.samples, bucketMsAt) }),
    );
  }
  return headerLine(bytes) + parts.join('');
}

/** How far a sample of some time is merged; `undefined` once it has expired. */
function bucketSizes(series: Series[], now: number): (time: number) => number | undefined {
  const times = [...new Set(series.flatMap(({ samples }) => samples.map(({ time }) => time)))].sort(
    (a, b) => b - a,
  );
  const ages = new Map<number, number>();
  const ageBackFrom = (newest: number, newestFirst: number[]): number => {
    let [age, later] = [0, newest];
    for (const time of newestFirst) {
      ages.set(time, (age += Math.min(later - time, LONGEST_PAUSE_MS)));
      later = time;
    }
    return age;
  };
  const pastMs = ageBackFrom(
    now,
    times.filter((time) => time <= now),
  );
  // Either those samples or the clock are wrong. A whole week of history speaks for the clock.
  const horizon = pastMs > WEEK.spanMs ? now + WEEK.spanMs : Infinity;
  const ahead = times.filter((time) => time > now && time <= horizon);
  ageBackFrom(ahead[0] ?? now, ahead);
  return (time) => {
    const age = ages.get(time) ?? Infinity;
    return FINEST_FIRST.find(({ spanMs, bucketMs }) => age <= spanMs + bucketMs)?.bucketMs;
  };
}
