import type { Culprit, Points, RangeName } from './points';
import { RANGES } from './ranges';
import { Ring } from './ring';
import type { Sample } from './sample';

/** A sample's culprits are known after a scan or two, so within this many samples. */
const BLAMABLE_SAMPLES = 8;

/** The history of one or more values that are sampled together. It never grows. */
export class Track {
  private readonly rings: Record<RangeName, Ring>;
  private readonly allRings: Ring[];
  private readonly latest: Sample[] = [];
  /** When the last sample was taken. */
  lastAt = -Infinity;
  private lastIntervalMs = 0;

  /** `changed` gets each new sample, and gets it again when its culprits are named. */
  constructor(
    columns: number,
    private readonly changed?: (sample: Sample) => void,
  ) {
    const ring = (range: RangeName): Ring => new Ring(RANGES[range].spanMs, RANGES[range].bucketMs, columns);
    this.rings = { '5m': ring('5m'), '1h': ring('1h'), '24h': ring('24h'), '7d': ring('7d') };
    this.allRings = Object.values(this.rings);
  }

  /** A sample that comes much later than `intervalMs` after the last one, as after a suspend, follows a gap. */
  add(at: number, values: readonly number[], intervalMs: number): void {
    const elapsedMs = at - this.lastAt;
    // Just after a change of pace, the last sample may be one of the old intervals away.
    const followsGap = elapsedMs < 0 || elapsedMs > Math.max(intervalMs, this.lastIntervalMs) * 2 + 2000;
    const ms = followsGap ? intervalMs : Math.max(elapsedMs, 1);
    for (const ring of this.allRings) ring.add(at, values, ms, elapsedMs < 0 ? at : at - ms);
    this.lastAt = at;
    this.lastIntervalMs = intervalMs;
    if (!this.changed) return;
    const sample = { time: at, ms, means: values, peaks: values };
    if (this.latest.push(sample) > BLAMABLE_SAMPLES) this.latest.shift();
    this.changed(sample);
  }

  /** Names who caused the sample taken `at`. A point keeps the culprits of its highest sample. */
  blame(at: number, value: number, culprits: Culprit[]): void {
    for (const ring of this.allRings) ring.blame(at, value, culprits);
    const sample = this.latest.findLast(({ time }) => time === at);
    if (!sample) return;
    sample.culprits = culprits;
    this.changed?.(sample);
  }

  /** Takes in samples from the file, oldest first. */
  restore(samples: readonly Sample[], now: number): void {
    for (const ring of this.allRings) ring.restore(samples, now);
  }

  points(range: RangeName, now: number): Points {
    return this.rings[range].points(now);
  }
}
