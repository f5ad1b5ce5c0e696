import { setImmediate as nextTurn } from 'node:timers/promises';
import { RANGES } from '../ranges';
import { merged, type Sample } from '../sample';
import type { Series } from '../series';
import { parseHeader, parseLine } from './lines';

/** The bar gets a turn after this many lines. */
const LINES_PER_TURN = 100;

export interface Contents {
  series: Series[];
  /** Sound lines that a later release wrote. */
  foreign: string[];
  damagedLines: number;
}

export async function parseContents(text: string): Promise<Contents> {
  const byKey = new Map<string, Series>();
  const foreign: string[] = [];
  let damagedLines = 0;
  for (const [index, line] of text.split('\n').entries()) {
    if (index % LINES_PER_TURN === 0) await nextTurn();
    if (line === '' || parseHeader(line)) continue;
    const parsed = parseLine(line);
    if (parsed === 'damaged') damagedLines++;
    else if (parsed === 'foreign') foreign.push(line);
    else {
      const key = JSON.stringify([parsed.name, parsed.columns]);
      const known = byKey.get(key);
      if (known) for (const sample of parsed.samples) known.samples.push(sample);
      else byKey.set(key, parsed);
    }
  }
  const series = [...byKey.values()];
  for (const each of series) {
    await nextTurn();
    each.samples = inOrder(each.samples);
  }
  return { series, foreign, damagedLines };
}

/** Oldest first, and one for each second at most. Of two with the same time, the one that was written last counts. */
function inOrder(samples: Sample[]): Sample[] {
  const sorted = samples.sort((a, b) => a.time - b.time);
  const latest = sorted.filter(({ time }, index) => time !== sorted[index + 1]?.time);
  return mergedByBucket(latest, () => RANGES['5m'].bucketMs);
}

/** Merges neighbours that share a bucket. A sample without a bucket size is left out. */
export function mergedByBucket(
  samples: Sample[],
  bucketMsAt: (time: number) => number | undefined,
): Sample[] {
  const result: Sample[] = [];
  let [lastSize, lastBucket] = [NaN, NaN];
  for (const sample of samples) {
    const size = bucketMsAt(sample.time);
    if (size === undefined) continue;
    const bucket = Math.floor(sample.time / size);
    const earlier = size === lastSize && bucket === lastBucket ? result.pop() : undefined;
    result.push(earlier ? merged(earlier, sample) : sample);
    lastSize = size;
    lastBucket = bucket;
  }
  return result;
}
