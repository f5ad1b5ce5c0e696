import type { CpuValue } from '../../collectors/cpu';
import type { ProcessesParams, ProcessesValue } from '../../collectors/processes';
import type { Culprit } from '../points';
import { LINTEL } from '../programs/grouping';
import type { Track } from '../track';
import { childrenOf, notable, onlySuspect, workBetween, workOfTheYoung } from './blame';
import { Followed } from './followed';
import { UsualLevel } from './level';
import { isLintelStarting } from './own-start';
import { Tally } from './tally';

/** A spike is this many cores above the usual level, and enough of the machine to see in the graph. */
const SPIKE_CORES = 0.15;
const SPIKE_PERCENT = 2;
/** This much always counts, however long it has lasted. */
const BUSY_PERCENT = 50;
/** When the followed processes leave this share of a sample unexplained, all are scanned again. */
const DOUBT_SHARE = 0.1;
const REST_PULL = 0.1;
/** Following goes on through a lull, so that work in bursts does not take a scan for each. */
const LULL_MS = 10_000;

interface Sample {
  at: number;
  percent: number;
  excessPercent: number;
  seconds: number;
  cores: number;
  /** Lintel, or a window of it, started in this sample. The first scan after it tells. */
  hasOwnStart?: boolean;
}

interface Blamed {
  sample: Sample;
  known: Culprit[];
}

/**
 * Tells when the CPU spikes, and names who was behind each sample. All processes are scanned for one interval, which
 * shows the busy ones. Only those and the new ones are then followed, until they no longer explain the samples.
 */
export class CpuSpikes {
  stage: 'resting' | 'scanning' | 'following' = 'resting';
  private readonly level = new UsualLevel();
  private readonly few = new Followed();
  private lastScan: ProcessesValue | undefined;
  /** The sample that waits for its look at the processes. */
  private waiting: Sample | undefined;
  /** A sample has been taken since the last look, be it a spike or not. */
  private hasTicked = false;
  private calmMs = 0;
  /** The first sample of a spike, while one scan was too little to explain it. */
  private unexplained: Blamed | undefined;
  /** The last sample, if the followed processes fall short of it. */
  private doubted: Blamed | undefined;
  /** What the followed left over when they were chosen: interrupts, and hidden or quiet processes. */
  private restPercent = 0;
  /** While scanning, the first scan and the work since. */
  private tallied: { first: ProcessesValue; tally: Tally } | undefined;

  constructor(private readonly track: Track) {}

  get wantsLook(): boolean {
    return this.stage !== 'resting' || this.waiting !== undefined;
  }

  get hasDoubt(): boolean {
    return this.doubted !== undefined;
  }

  get toFollow(): ProcessesParams['only'] {
    const { processes = [], lastPid = 0 } = this.few.seen ?? {};
    return { pids: processes.map(({ pid }) => pid), afterPid: lastPid };
  }

  /** Takes the average since boot, so that a spike in the very first sample has something to stand out against. */
  began({ percent }: CpuValue): void {
    this.level.excess(percent, 0);
  }

  sampled(at: number, { percent, cores }: CpuValue, elapsedMs: number): void {
    const count = Math.max(1, cores.filter((core) => core.percent !== null).length);
    const excessPercent = this.level.excess(percent, elapsedMs);
    this.hasTicked = true;
    if (isSpike(percent, excessPercent, count)) {
      this.waiting = { at, percent, excessPercent, seconds: elapsedMs / 1000, cores: count };
      this.calmMs = 0;
    } else this.calmMs += elapsedMs;
    if (this.stage === 'following' && this.calmMs > LULL_MS) this.interrupt();
  }

  /** The next look does not follow on from the last. */
  interrupt(): void {
    this.stage = 'resting';
    this.waiting = this.tallied = this.unexplained = this.doubted = undefined;
  }

  scanned(scan: ProcessesValue): void {
    const { lastScan, tallied, doubted, hasTicked } = this;
    const sample = this.takeWaiting(scan);
    this.lastScan = scan;
    this.doubted = undefined;
    this.few.choose(scan, tallied?.first ?? lastScan);
    if (!tallied || !lastScan) {
      const onset =
        doubted ?? (sample && { sample, known: shares(workOfTheYoung(scan, sample.seconds), sample) });
      if (!onset) return;
      this.stage = 'scanning';
      this.tallied = { first: scan, tally: new Tally() };
      return this.explainOnset(onset, scan, lastScan);
    }
    if (this.unexplained) this.explainByWhatGoesOn(this.unexplained, scan, lastScan);
    const { first, tally } = tallied;
    workBetween(lastScan, scan, tally);
    if (!hasTicked) return;
    this.stage = 'following';
    this.tallied = undefined;
    this.restPercent = 0;
    if (!sample) return;
    this.blame(sample, shares(tally, sample));
    const followedSeconds = tally.total() - this.few.workOfOthers(first, scan);
    this.restPercent = Math.max(
      0,
      percentBeyond(sample, followedSeconds, scan.uptimeSeconds - first.uptimeSeconds),
    );
  }

  /** Takes the reading of `toFollow`. */
  followed(look: ProcessesValue): void {
    // There is none if the spike began when there was no budget for a scan.
    const before = this.stage === 'following' ? this.few.seen : undefined;
    const sample = this.takeWaiting(look);
    this.few.choose(look, this.few.seen);
    this.stage = 'following';
    this.doubted = undefined;
    if (!before) this.restPercent = 0;
    if (!sample) return;
    const work = before ? workBetween(before, look) : workOfTheYoung(look, sample.seconds);
    const known = shares(work, sample);
    this.blame(sample, known);
    const seconds = before ? look.uptimeSeconds - before.uptimeSeconds : sample.seconds;
    const lackingPercent = percentBeyond(sample, work.total(), seconds) - this.restPercent;
    // A rest that has gone must not hide the next hog.
    if (lackingPercent < 0) this.restPercent = Math.max(0, this.restPercent + lackingPercent * REST_PULL);
    if (lackingPercent >= Math.max(leastSpikePercent(sample.cores), sample.percent * DOUBT_SHARE))
      this.doubted = { sample, known };
  }

  private takeWaiting(look: ProcessesValue): Sample | undefined {
    const { waiting } = this;
    this.waiting = undefined;
    this.hasTicked = false;
    return waiting && { ...waiting, hasOwnStart: isLintelStarting(look, waiting.seconds) };
  }

  // Nothing was scanning while this sample's work was done.
  private explainOnset(
    { sample, known }: Blamed,
    scan: ProcessesValue,
    old: ProcessesValue | undefined,
  ): void {
    const missing = missingPercent(sample, known);
    const isExplained = missing <= sample.excessPercent / 2;
    const missingSeconds = (missing / 100) * sample.cores * sample.seconds;
    const name = isExplained || !old ? undefined : onlySuspect(old, scan, missingSeconds);
    if (name !== undefined && !known.some((culprit) => culprit.name === name)) {
      known.push({ name, amount: missing, inferred: true });
    } else if (!isExplained) this.unexplained = { sample, known };
    this.blame(sample, known);
  }

  // One that is hard at work just after the sample has most likely been at it before.
  private explainByWhatGoesOn({ sample, known }: Blamed, scan: ProcessesValue, last: ProcessesValue): void {
    this.unexplained = undefined;
    const seconds = scan.uptimeSeconds - last.uptimeSeconds;
    const missing = missingPercent(sample, known);
    const older = { ...scan, processes: scan.processes.filter((p) => p.startSeconds < last.uptimeSeconds) };
    const [busiest] = notable(shares(workBetween(last, older), { ...sample, seconds, percent: 100 }), 0);
    if (!busiest || busiest.amount < missing / 2 || known.some(({ name }) => name === busiest.name)) return;
    const amount = Math.min(busiest.amount, missing);
    this.blame(sample, [...known, { name: busiest.name, amount, inferred: true }]);
  }

  private blame(sample: Sample, culprits: Culprit[]): void {
    // Or a bystander would be named for the whole spike.
    const missing = missingPercent(sample, culprits);
    const unseen = missing > sample.excessPercent / 2 ? [{ name: null, amount: missing }] : [];
    const all = [...culprits, ...unseen];
    const named = sample.hasOwnStart ? withoutOwnStart(sample, all) : all;
    this.track.blame(sample.at, sample.percent, notable(named, sample.percent));
  }
}

function leastSpikePercent(cores: number): number {
  return Math.max(SPIKE_PERCENT, (SPIKE_CORES * 100) / cores);
}

function isSpike(percent: number, excessPercent: number, cores: number): boolean {
  return excessPercent >= leastSpikePercent(cores) || percent >= BUSY_PERCENT;
}

/** The others are named only if they make a spike by themselves, and are not just drawing Lintel's window. */
function withoutOwnStart({ percent, excessPercent, cores }: Sample, culprits: Culprit[]): Culprit[] {
  const others = culprits.filter(({ name }) => name !== LINTEL && name !== childrenOf(LINTEL));
  const own = culprits.reduce((sum, each) => sum + (others.includes(each) ? 0 : each.amount), 0);
  return isSpike(percent - own, excessPercent - own, cores) ? others : [];
}

/** Scans lag a little behind samples, so the shares are scaled down where they would add up to more than the whole. */
function shares(tally: Tally, { seconds, cores, percent }: Sample): Culprit[] {
  const percentPerSecond = Math.min(100 / (seconds * cores), percent / tally.total());
  return tally.culprits(percentPerSecond);
}

function missingPercent(sample: Sample, known: Culprit[]): number {
  return known.reduce((rest, { amount }) => rest - amount, sample.excessPercent);
}

/** `seconds` is the time between the looks: on a busy machine they lag behind the samples, now more and now less. */
function percentBeyond({ percent, cores }: Sample, cpuSeconds: number, seconds: number): number {
  return percent - (100 * cpuSeconds) / (Math.max(seconds, 0.01) * cores);
}
