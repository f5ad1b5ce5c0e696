import type { Points } from './points';
import { rangeFor, RANGES } from './ranges';
import { largestFirst, usedIn } from './sample';
import type { Track } from './track';
import { shareIn } from './usage';

/** Less is the everyday stir of a filesystem. */
const LEAST_GROWTH_BYTES = 32 * 2 ** 20;
const MAX_WRITERS = 3;
/** A battery's figure may creep up this much while it rests. */
export const RECOVERY_PERCENT = 1.5;

export interface Growth {
  bytes: number;
  seconds: number;
  /** Who wrote most, to any drive, while it grew. */
  writers: string[];
}

/** How much fuller a filesystem is at the end of its graph than at the start, if notably so. */
export function growthIn({ times, columns }: Points, disk: Track): Growth | undefined {
  const levels = times.flatMap((time, at) => {
    const bytes = columns[0]?.peaks[at];
    return typeof bytes === 'number' ? { time, bytes } : [];
  });
  const [first, last] = [levels[0], levels.at(-1)];
  if (!first || !last || last.bytes - first.bytes < LEAST_GROWTH_BYTES) return undefined;
  const bytes = last.bytes - first.bytes;
  const rises = levels.flatMap((level, at) => {
    const before = levels[at - 1];
    return before && level.bytes - before.bytes > bytes / levels.length
      ? shareIn({ from: before.time, to: level.time })
      : [];
  });
  const used = usedIn(disk.named, (sample) =>
    rises.reduce((sum, shareOf) => sum + Math.max(0, shareOf(sample)), 0),
  );
  const writers = largestFirst(new Map([...used].map(([name, [, written = 0]]) => [name, [written]])))
    .filter(([, [written = 0]]) => written >= bytes / 20)
    .map(([name]) => name);
  return { bytes, seconds: (last.time - first.time) / 1000, writers: writers.slice(0, MAX_WRITERS) };
}

export interface Discharge {
  seconds: number;
  usedPercent: number;
  /** The pauses in the record, in which the machine slept or was off. */
  asleepSeconds: number;
  asleepPercent: number;
}

interface Point {
  time: number;
  /** `null` is a gap. */
  mean: number | null;
  peak: number;
}

/** The whole week, newest first, each part from the finest range that has it. */
function backFrom(track: Track, now: number): Point[] {
  const all: Point[] = [];
  for (const { spanMs, bucketMs } of Object.values(RANGES)) {
    const { times, columns } = track.points(rangeFor(spanMs), now);
    const end = (all.at(-1)?.time ?? Infinity) - bucketMs / 2;
    const points = times.map((time, at) => ({
      time,
      mean: columns[0]?.means[at] ?? null,
      peak: columns[0]?.peaks[at] ?? 0,
    }));
    all.push(...points.filter(({ time }) => time < end).reverse());
  }
  return all;
}

/** The time on battery that leads up to now, when `percent` is left. */
export function dischargeOf(charge: Track, power: Track, percent: number, now: number): Discharge {
  const pluggedAt = backFrom(power, now).find(({ mean }) => mean === 0)?.time ?? -Infinity;
  const found = { seconds: 0, usedPercent: 0, asleepSeconds: 0, asleepPercent: 0 };
  let [later, isAfterGap] = [percent, false];
  for (const { time, mean, peak } of backFrom(charge, now)) {
    if (mean === null) {
      isAfterGap = true;
      continue;
    }
    // A falling line begins a point at its peak, and ends as far below its mean.
    const atEnd = 2 * mean - peak;
    if (time <= pluggedAt || peak < later - RECOVERY_PERCENT) break;
    if (isAfterGap) {
      found.asleepSeconds += (now - time) / 1000 - found.seconds;
      found.asleepPercent += Math.max(0, atEnd - later);
    }
    [later, isAfterGap] = [peak, false];
    found.seconds = (now - time) / 1000;
    found.usedPercent = Math.max(0, peak - percent);
  }
  return found;
}
