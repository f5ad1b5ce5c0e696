import type { Points } from '../../../history/points';
import { across, lowestOf } from './scale';

/** On a plateau, a point without a name that is only this much higher does not take the name from its neighbour. */
const LEVEL_RATIO = 1.02;
/** The readings of one tick may be recorded this far apart. */
const SAME_TICK_MS = 200;

export function heightAt({ columns }: Points, index: number): number {
  return Math.max(...columns.map(({ peaks }) => peaks[index] ?? -Infinity));
}

/** The indexes of the points that are no gaps. */
export function sampled(points: Points): number[] {
  return points.times.flatMap((_, index) => (heightAt(points, index) > -Infinity ? index : []));
}

/** The points with a gap or an end on both sides, through which no line is drawn. */
export function lonePoints(points: Points): number[] {
  const indexes = new Set(sampled(points));
  return [...indexes].filter((index) => !indexes.has(index - 1) && !indexes.has(index + 1));
}

/** The point meant by a pointer at `place` (0 to 1): the highest spike within `reach`, or else the nearest. */
export function pointedAt(points: Points, place: number, reach: number): number | undefined {
  const distance = (index: number): number => Math.abs(across(points, points.times[index] ?? 0) - place);
  const byDistance = sampled(points).sort((a, b) => distance(a) - distance(b));
  const spikes = byDistance.filter((index) => points.culprits[index]?.length && distance(index) <= reach);
  const [spike] = spikes.sort((a, b) => heightAt(points, b) - heightAt(points, a));
  const [nearest] = byDistance;
  if (spike !== undefined || nearest === undefined) return spike;
  // Between two joined points the line has a value, however far apart they are; over a gap it has none.
  const other = nearest + (across(points, points.times[nearest] ?? 0) < place ? 1 : -1);
  return distance(nearest) <= reach || heightAt(points, other) > -Infinity ? nearest : undefined;
}

/** The point that a time belongs to in a graph whose samples need not be those of the graph that is pointed at. */
export function pointAtTime(points: Points, at: number): number | undefined {
  // A sample stands for the time before it.
  const next = points.times.findIndex((time) => time >= at - SAME_TICK_MS);
  const index = next < 0 ? points.times.length - 1 : next;
  const isNear = Math.abs((points.times[index] ?? 0) - at) <= (points.to - points.from) / 50;
  const isJoined = next > 0 && heightAt(points, next - 1) > -Infinity;
  return heightAt(points, index) > -Infinity && (isNear || isJoined) ? index : undefined;
}

/** The points to write a name on: they have a culprit, stand `minRise` above the lowest mean, and lie `apart` (0 to 1). */
export function namedPeaks(points: Points, apart: number, minRise: number): number[] {
  const all = sampled(points).map((index) => ({
    index,
    height: heightAt(points, index),
    place: across(points, points.times[index] ?? 0),
  }));
  const floor = lowestOf(points) + minRise;
  const named = all.filter(({ index, height }) => height >= floor && points.culprits[index]?.[0]?.name);
  const peaks: typeof all = [];
  for (const peak of named.sort((a, b) => b.height - a.height)) {
    const isWithin = (distance: number, { place }: typeof peak): boolean =>
      Math.abs(place - peak.place) < distance;
    const isBeside = (other: typeof peak): boolean =>
      Math.abs(other.index - peak.index) === 1 || isWithin(apart / 2, other);
    const isHigher = ({ index, height }: typeof peak): boolean =>
      height > peak.height * (points.culprits[index]?.[0]?.name ? 1 : LEVEL_RATIO);
    if (peaks.some((other) => isWithin(apart, other))) continue;
    if (!all.some((other) => isHigher(other) && isBeside(other))) peaks.push(peak);
  }
  return peaks.map(({ index }) => index).sort((a, b) => a - b);
}

/** Where a key moves the cursor: arrows by a point, Page Up and Page Down by a peak. `null` for any other key. */
export function afterKey(
  key: string,
  index: number | undefined,
  all: number[],
  peaks: number[],
): number | undefined | null {
  const from = index ?? Infinity;
  switch (key) {
    case 'ArrowLeft':
      return all.findLast((each) => each < from) ?? index;
    case 'ArrowRight':
      return all.find((each) => each > from) ?? all.at(-1);
    case 'PageUp':
      return peaks.findLast((each) => each < from) ?? index;
    case 'PageDown':
      return peaks.find((each) => each > from) ?? index;
    case 'Home':
      return all[0];
    case 'End':
      return all.at(-1);
    default:
      return null;
  }
}
