import type { MemoryValue } from '../../../collectors/memory';
import type { ProcessesValue } from '../../../collectors/processes';
import type { Track } from '../history/track';
import { memoryCulprits } from './blame';
import { UsualLevel } from './level';

/** A spike is this share of all memory above the usual level, within these bounds. */
const SPIKE_SHARE = 0.01;
const MIN_SPIKE_BYTES = 64 * 2 ** 20;
const MAX_SPIKE_BYTES = 512 * 2 ** 20;

/** Tells when memory use spikes, and names the processes that have grown. */
export class MemorySpikes {
  private readonly level = new UsualLevel();
  private waiting: { at: number; usedBytes: number; excessBytes: number } | undefined;
  private latest: ProcessesValue | undefined;
  /** The last scan from before the spike. */
  private calm: ProcessesValue | undefined;

  constructor(private readonly track: Track) {}

  get wantsScan(): boolean {
    return this.waiting !== undefined;
  }

  sampled(at: number, { usedBytes, totalBytes }: MemoryValue, elapsedMs: number): void {
    const excessBytes = this.level.excess(usedBytes, elapsedMs);
    const threshold = Math.min(Math.max(totalBytes * SPIKE_SHARE, MIN_SPIKE_BYTES), MAX_SPIKE_BYTES);
    if (excessBytes >= threshold) this.waiting = { at, usedBytes, excessBytes };
    else this.calm = this.latest;
  }

  scanned(scan: ProcessesValue): void {
    this.latest = scan;
    if (!this.waiting) return;
    const { at, usedBytes, excessBytes } = this.waiting;
    this.waiting = undefined;
    this.track.blame(at, usedBytes, memoryCulprits(this.calm, scan, excessBytes));
  }
}
