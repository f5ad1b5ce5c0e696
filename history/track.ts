import { mergedByBucket } from './file/contents';
import type { Culprit, Points, RangeName, Span, View } from './points';
import { rangeFor, RANGES } from './ranges';
import { Ring } from './ring';
import type { Sample } from './sample';

/** A sample's culprits are known after a scan or two, so within this many samples. */
const BLAMABLE_SAMPLES = 8;
/** The samples with culprits are merged each time that there are this many more. */
const NAMED_PER_MERGE = 64;
/** A span may lose this much of its start, if a finer ring holds the rest. */
const SPARED_SHARE = 0.05;

/** The history of one or more values that are sampled together. Its size has a bound. */
export class Track {
  private readonly rings: Record<RangeName, Ring>;
  private readonly allRings: Ring[];
  private readonly latest: Sample[] = [];
  /** The samples with culprits, oldest first: the file's from before this track's first, and its own. */
  private readonly kept = { restored: [] as Sample[], own: [] as Sample[], mergeAt: NAMED_PER_MERGE };
  private readonly zoomed = new WeakMap<Span, { range: RangeName; points: Points }>();
  private firstAt = Infinity;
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
    this.firstAt = Math.min(this.firstAt, at);
    const sample = { time: at, ms, means: values, peaks: values };
    if (this.latest.push(sample) > BLAMABLE_SAMPLES) this.latest.shift();
    this.changed?.(sample);
  }

  /** Names who caused the sample taken `at`. A point keeps the culprits of its highest sample. */
  blame(at: number, value: number, culprits: Culprit[]): void {
    for (const ring of this.allRings) ring.blame(at, value, culprits);
    const sample = this.latest.findLast(({ time }) => time === at);
    if (!sample) return;
    if (!sample.culprits) this.keep(sample);
    sample.culprits = culprits;
    this.changed?.(sample);
  }

  /** Takes in samples from the file, oldest first. */
  restore(samples: readonly Sample[], now: number): void {
    for (const ring of this.allRings) ring.restore(samples, now);
    const isEarlier = ({ time }: Sample): boolean => time < this.firstAt && time <= now;
    this.kept.restored = samples.filter((sample) => (sample.culprits ?? sample.used) && isEarlier(sample));
  }

  points(view: View, now: number): Points {
    if (typeof view === 'string') return this.rings[view].points(now);
    // A span that is being looked at must not turn coarse as it ages out of its ring.
    const last = this.zoomed.get(view);
    if (last && now - view.from > RANGES[last.range].spanMs) return last.points;
    const range = rangeFor(now - view.from - (view.to - view.from) * SPARED_SHARE);
    const points = this.rings[range].points(now, view);
    this.zoomed.set(view, { range, points });
    return points;
  }

  /** The samples that name programs. */
  get named(): Sample[] {
    return [...this.kept.restored, ...this.kept.own];
  }

  private keep(sample: Sample): void {
    const { kept } = this;
    if (kept.own.length >= kept.mergeAt) {
      // The latest may yet be blamed again.
      const latest = kept.own.splice(-BLAMABLE_SAMPLES);
      const bucketMsAt = (time: number): number | undefined =>
        sample.time - time > RANGES['7d'].spanMs ? undefined : RANGES[rangeFor(sample.time - time)].bucketMs;
      kept.own = [...mergedByBucket(kept.own, bucketMsAt), ...latest];
      kept.mergeAt = kept.own.length + NAMED_PER_MERGE;
    }
    kept.own.push(sample);
  }
}
