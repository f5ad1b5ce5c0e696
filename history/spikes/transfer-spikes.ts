import type { InAndOut, ProcessesValue } from '../../collectors/processes';
import type { Culprit } from '../points';
import type { Track } from '../track';
import {
  both,
  byProgram,
  bytesOf,
  diskBetween,
  less,
  networkBetween,
  OTHER_USERS,
  hasHungUp,
  restOf,
  type Moved,
  WriteCache,
  times,
  udpHolders,
  UNATTRIBUTED,
  type Transfers,
} from '../transfers';
import { notable } from './blame';
import { UsualLevel } from './level';

/** A spike is this many bytes a second above the usual level. */
const SPIKE = { disk: 2e6, network: 250e3 };
/** This many times as much always counts, however long it has lasted. */
const BUSY_FACTOR = 4;
/** Scans further apart say too little of when the bytes between them moved. */
const MAX_WINDOW_SECONDS = 45;
const MAX_HOLDERS = 4;

interface Spike {
  at: number;
  rates: InAndOut;
  seconds: number;
}

/** Tells when the traffic of the drives or of one interface spikes, and names who was behind it. */
export class TransferSpikes {
  private readonly level = new UsualLevel();
  private waiting: Spike | undefined;
  /** The first sample of a spike, until a second scan has shown what goes on. */
  private onset: Spike | undefined;
  /** Those whom the last scan in this spike found, as shares of one byte. */
  private named: Culprit[] | undefined;
  private readonly cache = new WriteCache();

  /** Without a `link`, it is about the drives. */
  constructor(
    private readonly track: Track,
    private readonly link?: string,
  ) {
    this.level.excess(0, 0);
  }

  get wantsScan(): boolean {
    return this.waiting !== undefined;
  }

  get hasNames(): boolean {
    return this.named !== undefined;
  }

  get wantsSecondScan(): boolean {
    return this.onset !== undefined;
  }

  sampled(at: number, rates: InAndOut, elapsedMs: number): void {
    const least = SPIKE[this.link === undefined ? 'disk' : 'network'];
    if (this.level.excess(both(rates), elapsedMs) >= least || both(rates) >= least * BUSY_FACTOR)
      this.waiting = { at, rates, seconds: elapsedMs / 1000 };
    else this.named = undefined;
  }

  /** Those who were last seen at it have most likely gone on. */
  goWithoutScan(): void {
    const { waiting, named } = this;
    this.waiting = undefined;
    if (waiting && named) this.blame(waiting, inferredFrom(named, waiting));
  }

  stop(): void {
    this.waiting = this.onset = this.named = undefined;
  }

  scanned(before: ProcessesValue, scan: ProcessesValue): void {
    const { waiting, onset } = this;
    this.waiting = this.onset = undefined;
    if ((!waiting && !onset) || (this.link !== undefined && !scan.sockets)) return;
    const seconds = Math.max(scan.uptimeSeconds - before.uptimeSeconds, 0.01);
    const found =
      this.link === undefined ? diskBetween(before, scan) : networkBetween(before, scan, this.link);
    if (waiting && !onset && seconds > (this.named ? MAX_WINDOW_SECONDS : waiting.seconds * 1.5))
      return this.explainOnset(waiting, found, scan);
    const culprits = this.culpritsOf(found, before, scan, seconds);
    const rate = culprits.reduce((sum, { amount }) => sum + amount, 0);
    if (rate === 0) return;
    const shares = culprits.map((culprit) => scaled(culprit, 1 / rate));
    this.named = shares;
    if (onset && rate >= both(onset.rates) / 2) this.blame(onset, inferredFrom(shares, onset));
    if (!waiting) return;
    const isSameTime = Math.abs(seconds - waiting.seconds) <= waiting.seconds / 2;
    this.blame(waiting, isSameTime ? culprits : inferredFrom(shares, waiting));
  }

  // The scan before is old, so only the bytes of young processes are sure to be this sample's.
  private explainOnset(spike: Spike, { moved }: Transfers, scan: ProcessesValue): void {
    const ofYoung = moved.flatMap((each) => {
      const ageSeconds = scan.uptimeSeconds - (each.process?.startSeconds ?? -Infinity);
      if (ageSeconds > spike.seconds * 2) return [];
      return { ...each, bytes: times(each.bytes, spike.seconds / Math.max(ageSeconds, spike.seconds)) };
    });
    const young = this.byProgram({ moved: ofYoung, total: times(spike.rates, spike.seconds) }, scan);
    const known = young.map(({ program, bytes }) => culpritOf(program, times(bytes, 1 / spike.seconds)));
    const missing = less(spike.rates, times(bytesOf(young), 1 / spike.seconds));
    if (both(missing) > both(spike.rates) / 2) {
      this.onset = spike;
      const [suspect, rival] = byProgram(moved).filter(
        ({ program, bytes }) =>
          both(less(missing, times(bytes, 1 / spike.seconds))) <= both(missing) / 2 &&
          !known.some(({ name }) => name === program),
      );
      known.push(
        suspect && !rival
          ? { ...culpritOf(suspect.program, missing), inferred: true }
          : culpritOf(null, missing),
      );
    }
    this.named = known.map((culprit) => scaled(culprit, 1 / both(spike.rates)));
    this.blame(spike, known);
  }

  private culpritsOf(
    { moved, total }: Transfers,
    before: ProcessesValue,
    scan: ProcessesValue,
    seconds: number,
  ): Culprit[] {
    const programs = this.byProgram({ moved, total }, scan);
    const culprits = programs.map(({ program, bytes }) => culpritOf(program, times(bytes, 1 / seconds)));
    const rest = restOf({ moved: programs, total });
    if (both(rest) === 0) return culprits;
    const rates = times(rest, 1 / seconds);
    if (this.link === undefined) return [...culprits, { ...culpritOf(OTHER_USERS, rates), inferred: true }];
    // A download takes its last bytes with it when it ends.
    const ended = this.named?.find(({ name, amount }) => amount > 0.5 && hasHungUp(name, before, scan))?.name;
    if (ended && !culprits.some(({ name }) => name === ended))
      return [...culprits, { ...culpritOf(ended, rates), inferred: true }];
    return [
      ...culprits,
      { ...culpritOf(UNATTRIBUTED, rates), holders: udpHolders(scan).slice(0, MAX_HOLDERS) },
    ];
  }

  private byProgram(found: Transfers, scan: ProcessesValue): Moved[] {
    return this.link === undefined ? this.cache.reachingDrives(found, scan) : byProgram(found.moved);
  }

  private blame({ at, rates }: Spike, culprits: Culprit[]): void {
    this.track.blame(at, Math.max(...rates), notable(culprits, both(rates)));
  }
}

function culpritOf(name: string | null, rates: InAndOut): Culprit {
  return { name, amount: both(rates), amounts: rates };
}

function scaled(culprit: Culprit, factor: number): Culprit {
  return {
    ...culprit,
    amount: culprit.amount * factor,
    amounts: culprit.amounts?.map((each) => each * factor),
  };
}

/** Each keeps its share of each direction, so that a reader is not named for writes. */
function inferredFrom(shares: Culprit[], { rates }: Spike): Culprit[] {
  const rateOf = ({ amounts }: Culprit, at: 0 | 1): number => {
    const whole = shares.reduce((sum, each) => sum + (each.amounts?.[at] ?? 0), 0);
    const isSeen = whole >= rates[at] / both(rates) / 4;
    return whole > 0 && isSeen ? (rates[at] * (amounts?.[at] ?? 0)) / whole : 0;
  };
  return shares.map((each) => ({
    ...each,
    ...culpritOf(each.name, [rateOf(each, 0), rateOf(each, 1)]),
    ...(each.name !== null && each.name !== UNATTRIBUTED && { inferred: true }),
  }));
}
