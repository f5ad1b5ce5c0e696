import type { MemoryValue } from '../../collectors/memory';
import type { Process, ProcessesValue } from '../../collectors/processes';
import type { Culprit } from '../points';
import type { Track } from '../track';
import { memoryCulprits } from './blame';
import { UsualLevel } from './level';
import { isLintelStarting, withLintelAsIn } from './own-start';

/** A spike is this share of all memory above the usual level, within these bounds. */
const SPIKE_SHARE = 0.01;
const MIN_SPIKE_BYTES = 64 * 2 ** 20;
const MAX_SPIKE_BYTES = 512 * 2 ** 20;

/** Tells when memory use spikes, and names the programs that have grown. */
export class MemorySpikes {
  private readonly level = new UsualLevel();
  private waiting: { at: number; usedBytes: number; excessBytes: number; seconds: number } | undefined;
  private latest: ProcessesValue | undefined;
  /** The last scan from before the spike. */
  private calm: ProcessesValue | undefined;
  /** What the last scan in this spike found. It holds until the level moves. */
  private named: { usedBytes: number; culprits: Culprit[] } | undefined;

  constructor(private readonly track: Track) {}

  get wantsScan(): boolean {
    return this.waiting !== undefined;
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

  scanned(scan: ProcessesValue): void {
    this.latest = scan;
    if (!this.waiting) return;
    const { at, usedBytes, excessBytes, seconds } = this.waiting;
    this.waiting = undefined;
    // With no earlier scan, only the new processes are known to have grown.
    const isOld = ({ startSeconds }: Process): boolean => startSeconds < scan.uptimeSeconds - seconds - 1;
    this.calm ??= { ...scan, processes: scan.processes.filter(isOld) };
    if (isLintelStarting(scan, seconds)) this.calm = withLintelAsIn(scan, this.calm);
    this.named = { usedBytes, culprits: memoryCulprits(this.calm, scan, excessBytes) };
    this.track.blame(at, usedBytes, this.named.culprits);
  }
}
