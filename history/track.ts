import type { Culprit, Points, RangeName } from './points';
import { Ring } from './ring';

/** Each range keeps one point per bucket: the mean, and the peak, so that a short spike outlives the averaging. */
export const RANGES: Record<RangeName, { spanMs: number; bucketMs: number }> = {
  '5m': { spanMs: 300_000, bucketMs: 1000 },
  '1h': { spanMs: 3_600_000, bucketMs: 10_000 },
  '24h': { spanMs: 86_400_000, bucketMs: 240_000 },
};

/** The history of one or more values that are sampled together. It never grows. */
export class Track {
  private readonly rings: Record<RangeName, Ring>;
  private readonly allRings: Ring[];
  /** When the last sample was taken. */
  lastAt = -Infinity;
  private isInterrupted = true;

  constructor(columns: number) {
    const ring = (range: RangeName): Ring => new Ring(RANGES[range].spanMs, RANGES[range].bucketMs, columns);
    this.rings = { '5m': ring('5m'), '1h': ring('1h'), '24h': ring('24h') };
    this.allRings = Object.values(this.rings);
  }

  /** A sample that comes much later than `intervalMs` after the last one, as after a suspend, follows a gap. */
  add(at: number, values: readonly number[], intervalMs: number): void {
    const elapsedMs = at - this.lastAt;
    const followsGap = this.isInterrupted || elapsedMs < 0 || elapsedMs > intervalMs * 2 + 2000;
    const weight = followsGap ? intervalMs : Math.max(elapsedMs, 1);
    for (const ring of this.allRings) ring.add(at, values, weight, followsGap);
    this.lastAt = at;
    this.isInterrupted = false;
  }

  /** The next sample follows a gap. */
  interrupt(): void {
    this.isInterrupted = true;
  }

  /** Names who caused the sample taken `at`. A point keeps the culprits of its highest sample. */
  blame(at: number, value: number, culprits: Culprit[]): void {
    for (const ring of this.allRings) ring.blame(at, value, culprits);
  }

  points(range: RangeName, now: number): Points {
    return this.rings[range].points(now);
  }
}
