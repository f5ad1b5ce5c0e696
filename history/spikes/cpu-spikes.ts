import type { CpuValue } from '../../collectors/cpu';
import type { ProcessesValue } from '../../collectors/processes';
import type { Culprit } from '../points';
import { LINTEL } from '../programs/grouping';
import type { Track } from '../track';
import { childrenOf, notable, onlySuspect, workBetween, workOfTheYoung } from './blame';
import { UsualLevel } from './level';
import { isLintelStarting } from './own-start';
import { Tally } from './tally';

/** A spike is this many cores above the usual level, and enough of the machine to see in the graph. */
const SPIKE_CORES = 0.15;
const SPIKE_PERCENT = 2;
/** This much always counts, however long it has lasted. */
const BUSY_PERCENT = 50;

interface Sample {
  at: number;
  percent: number;
  excessPercent: number;
  seconds: number;
  cores: number;
  /** Lintel, or a window of it, started in this sample. The first scan after it tells. */
  hasOwnStart?: boolean;
}

/** Tells when the CPU spikes, and from the scans made meanwhile, names who was behind each sample. */
export class CpuSpikes {
  isUnderWay = false;
  private readonly level = new UsualLevel();
  /** The sample that waits for its scan. */
  private waiting: Sample | undefined;
  /** The first sample of a spike, while one scan was too little to explain it. */
  private unexplained: { sample: Sample; known: Culprit[] } | undefined;
  private tally = new Tally();

  constructor(private readonly track: Track) {}

  get wantsScan(): boolean {
    return this.isUnderWay || this.waiting !== undefined || this.unexplained !== undefined;
  }

  /** Takes the average since boot, so that a spike in the very first sample has something to stand out against. */
  began({ percent }: CpuValue): void {
    this.level.excess(percent, 0);
  }

  sampled(at: number, { percent, cores }: CpuValue, elapsedMs: number): void {
    const count = Math.max(1, cores.filter((core) => core.percent !== null).length);
    const excessPercent = this.level.excess(percent, elapsedMs);
    this.isUnderWay = isSpike(percent, excessPercent, count);
    if (this.isUnderWay)
      this.waiting = { at, percent, excessPercent, seconds: elapsedMs / 1000, cores: count };
    else this.tally = new Tally();
  }

  /** `last` is the scan before; it `isRecent` if scanning has not stopped in between. */
  scanned(scan: ProcessesValue, last: ProcessesValue | undefined, isRecent: boolean): void {
    const { waiting } = this;
    this.waiting = undefined;
    if (waiting) waiting.hasOwnStart = isLintelStarting(scan, waiting.seconds);
    if (!last || !isRecent) {
      this.tally = new Tally();
      this.unexplained = undefined;
      if (waiting) this.explainOnset(waiting, scan, last);
      return;
    }
    if (this.unexplained) this.explainByWhatGoesOn(this.unexplained, scan, last);
    workBetween(last, scan, this.tally);
    if (!waiting) return;
    this.blame(waiting, shares(this.tally, waiting));
    this.tally = new Tally();
  }

  // Nothing was scanning while this sample's work was done.
  private explainOnset(sample: Sample, scan: ProcessesValue, old: ProcessesValue | undefined): void {
    const known = shares(workOfTheYoung(scan, sample.seconds), sample);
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
  private explainByWhatGoesOn(
    { sample, known }: { sample: Sample; known: Culprit[] },
    scan: ProcessesValue,
    last: ProcessesValue,
  ): void {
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

function isSpike(percent: number, excessPercent: number, cores: number): boolean {
  return excessPercent >= Math.max(SPIKE_PERCENT, (SPIKE_CORES * 100) / cores) || percent >= BUSY_PERCENT;
}

/** The others are named only if they make a spike by themselves, and are not just drawing Lintel's window. */
function withoutOwnStart({ percent, excessPercent, cores }: Sample, culprits: Culprit[]): Culprit[] {
  const others = culprits.filter(({ name }) => name !== LINTEL && name !== childrenOf(LINTEL));
  const own = culprits.reduce((sum, each) => sum + (others.includes(each) ? 0 : each.amount), 0);
  return isSpike(percent - own, excessPercent - own, cores) ? others : [];
}

/** Scans lag a little behind samples, so the shares are scaled down where they would add up to more than the whole. */
function shares(tally: Tally, { seconds, cores, percent }: Sample): Culprit[] {
  const totalSeconds = [...tally.totals().values()].reduce((sum, each) => sum + each, 0);
  const percentPerSecond = Math.min(100 / (seconds * cores), percent / totalSeconds);
  return tally.culprits(percentPerSecond);
}

function missingPercent(sample: Sample, known: Culprit[]): number {
  return known.reduce((rest, { amount }) => rest - amount, sample.excessPercent);
}
