import type { MemoryValue } from '../../collectors/memory';
import type { Process, ProcessesValue } from '../../collectors/processes';
import type { CollectorService } from '../../collectors/service';
import type { Culprit } from '../points';
import { LINTEL, programsOf } from '../programs/grouping';
import { Measurement, uninheritedIn, type Footprint } from '../programs/memory';
import type { Track } from '../track';
import { MAX_CULPRITS, NOTABLE_SHARE } from './blame';
import { UsualLevel } from './level';
import { isLintelStarting, withLintelAsIn } from './own-start';
import { Tally } from './tally';

/** A spike is this share of all memory above the usual level, within these bounds. */
const SPIKE_SHARE = 0.01;
const MIN_SPIKE_BYTES = 64 * 2 ** 20;
const MAX_SPIKE_BYTES = 512 * 2 ** 20;
/** Lintel's memory swells a little with each scan, which is no cause of the spike that it looks into. */
const OWN_NOTABLE_SHARE = 0.5;
/** More are measured than named, since what seems to have grown may have mapped only pages that it shares. */
const MAX_SUSPECTS = 5;

interface Spike {
  at: number;
  usedBytes: number;
  excessBytes: number;
  seconds: number;
}

interface Suspect {
  name: string;
  grownBytes: number;
  processes: Process[];
}

/** Tells when memory use spikes, and names the programs that have grown. */
export class MemorySpikes {
  private readonly level = new UsualLevel();
  private waiting: Spike | undefined;
  private measuring: { spike: Spike; suspects: Suspect[]; measurement: Measurement } | undefined;
  private latest: ProcessesValue | undefined;
  /** The last scan from before the spike. */
  private calm: ProcessesValue | undefined;
  /** What the last scan in this spike found. It holds until the level moves. */
  private named: { usedBytes: number; culprits: Culprit[] } | undefined;

  constructor(
    private readonly service: CollectorService,
    private readonly track: Track,
  ) {}

  get wantsScan(): boolean {
    return this.waiting !== undefined && !this.measuring;
  }

  sampled(at: number, { usedBytes, totalBytes }: MemoryValue, elapsedMs: number): void {
    const excessBytes = this.level.excess(usedBytes, elapsedMs);
    const threshold = Math.min(Math.max(totalBytes * SPIKE_SHARE, MIN_SPIKE_BYTES), MAX_SPIKE_BYTES);
    const { named } = this;
    if (excessBytes < threshold) [this.calm, this.named] = [this.latest, undefined];
    else if (named && Math.abs(usedBytes - named.usedBytes) < threshold / 2)
      this.track.blame(at, usedBytes, named.culprits);
    else this.waiting = { at, usedBytes, excessBytes, seconds: elapsedMs / 1000 };
  }

  /** Those who were last seen to grow have most likely gone on. */
  goWithoutScan(): void {
    const { waiting, named } = this;
    this.waiting = undefined;
    if (!waiting || !named) return;
    this.track.blame(
      waiting.at,
      waiting.usedBytes,
      named.culprits.map((culprit) => ({ ...culprit, inferred: true })),
    );
  }

  /** Returns how many processes it reads to measure those who have grown. */
  scanned(scan: ProcessesValue): number {
    this.latest = scan;
    const spike = this.waiting;
    if (!spike || this.measuring) return 0;
    this.waiting = undefined;
    // With no earlier scan, only the new processes are known to have grown.
    const isOld = ({ startSeconds }: Process): boolean =>
      startSeconds < scan.uptimeSeconds - spike.seconds - 1;
    this.calm ??= { ...scan, processes: scan.processes.filter(isOld) };
    if (isLintelStarting(scan, spike.seconds)) this.calm = withLintelAsIn(scan, this.calm);
    const suspects = largest(growthBetween(this.calm, scan), spike, MAX_SUSPECTS);
    const programs = suspects.map(({ processes }) => processes);
    this.measuring = { spike, suspects, measurement: new Measurement(this.service, scan, programs) };
    return programs.flat().length;
  }

  /** Call after each update of the service. */
  update(): void {
    const footprints = this.measuring?.measurement.take();
    if (!this.measuring || !footprints) return;
    const { spike, suspects } = this.measuring;
    this.measuring = undefined;
    const measured = suspects.flatMap(({ name, grownBytes, processes }) =>
      culpritOf(name, processes, footprints).map((culprit) => ({
        name,
        culprit,
        grownBytes: Math.min(grownBytes, culprit.amount),
      })),
    );
    const culprits = largest(measured, spike, MAX_CULPRITS).map(({ culprit }) => culprit);
    this.named = { usedBytes: spike.usedBytes, culprits };
    this.track.blame(spike.at, spike.usedBytes, culprits);
  }
}

function growthBetween(calm: ProcessesValue, scan: ProcessesValue): Suspect[] {
  const calmBytes = new Map(sizesIn(calm).map(({ name, grownBytes }) => [name, grownBytes]));
  return sizesIn(scan).map((each) => ({
    ...each,
    grownBytes: each.grownBytes - (calmBytes.get(each.name) ?? 0),
  }));
}

/** Each program, as if it had grown from nothing. */
export function sizesIn(scan: ProcessesValue): Suspect[] {
  const [programOf, uninherited] = [programsOf(scan), uninheritedIn(scan)];
  const programs = new Map<string, Suspect>();
  for (const process of scan.processes) {
    const name = programOf(process);
    const program = programs.get(name) ?? { name, grownBytes: 0, processes: [] };
    programs.set(name, program);
    program.grownBytes += uninherited(process);
    program.processes.push(process);
  }
  return [...programs.values()];
}

function largest<Grown extends Omit<Suspect, 'processes'>>(
  all: Grown[],
  { excessBytes }: Spike,
  count: number,
): Grown[] {
  return all
    .filter(
      ({ name, grownBytes }) =>
        grownBytes >= excessBytes * (name === LINTEL ? OWN_NOTABLE_SHARE : NOTABLE_SHARE),
    )
    .sort((a, b) => b.grownBytes - a.grownBytes)
    .slice(0, count);
}

/** None if it has no memory left. */
function culpritOf(name: string, processes: Process[], footprints: Map<number, Footprint>): Culprit[] {
  const tally = new Tally();
  for (const process of processes) tally.add(name, footprints.get(process.pid)?.bytes ?? 0, process.name);
  const estimated = processes.some(({ pid }) => footprints.get(pid)?.isEstimate);
  // Forks that came after the scan hold a share of its pages too.
  const least = processes.reduce(
    (most, { pid }) => Math.max(most, footprints.get(pid)?.anonymousBytes ?? 0),
    0,
  );
  return tally
    .culprits(Math.max(1, least / tally.total()))
    .map((culprit) => ({ ...culprit, ...(estimated && { estimated }) }));
}
