import type { CpuValue } from '../../collectors/cpu';
import type { MemoryValue } from '../../collectors/memory';
import type { InAndOut, ProcessesParams, ProcessesValue } from '../../collectors/processes';
import type { CollectorService, Watch } from '../../collectors/service';
import type { Time } from '../../system/time';
import type { Track } from '../track';
import { CpuSpikes } from './cpu-spikes';
import { MemorySpikes } from './memory-spikes';
import { TransferSpikes } from './transfer-spikes';

/** All amounts are in reads of one process. */
export const READS_PER_SECOND = 5;
export const MAX_SAVED = 1000;
/** However dear the last scan was, the next may come a minute later. */
const MAX_OWED = 60 * READS_PER_SECOND;

/** Early in a CPU spike, scans also come between ticks, to catch a process that will be gone by the next. */
const EAGER_FOR_MS = 20_000;
/** Their distance grows with the number of processes, so that they take the same small share of any machine. */
const EAGER_MS_PER_PROCESS = 3;
const MIN_EAGER_MS = 1000;
/** A build's memory swings at each tick, and must leave this much of the budget to the CPU. */
const KEPT_FOR_CPU = 100;
/** Traffic that already has names is scanned again only if this much is left, or after this long. */
const PLENTY = MAX_SAVED / 4;
const TRANSFERS_AGAIN_MS = 30_000;
/** A busy CPU leaves nothing over, so a scan of traffic may borrow this often. */
const BORROW_AGAIN_MS = 120_000;

/** Decides when to scan all processes and when to read only a few, and hands the readings to those who blame. */
export class Spikes {
  private readonly cpu: CpuSpikes;
  private readonly memory: MemorySpikes;
  private readonly budget: ScanBudget;
  /** One at a time. */
  private look: { watch: Watch<'processes'>; params: ProcessesParams } | undefined;
  private readonly transfers = new Map<Track, TransferSpikes>();
  private lastTransfers: { scan: ProcessesValue; at: number } | undefined;
  private borrowedAt = -Infinity;
  private isSecondScanDue = false;
  private cancelSecondScan: (() => void) | undefined;
  private wantsNextScan: ((scan: ProcessesValue) => void) | undefined;
  private hasScanned = false;
  private isCpuDue = false;
  private eagerUntil = 0;
  private cancelEager: (() => void) | undefined;

  constructor(
    private readonly service: CollectorService,
    cpuTrack: Track,
    memoryTrack: Track,
  ) {
    this.cpu = new CpuSpikes(cpuTrack);
    this.memory = new MemorySpikes(service, memoryTrack);
    this.budget = new ScanBudget(service.system.time);
  }

  cpuBegan(value: CpuValue): void {
    this.cpu.began(value);
  }

  cpuSampled(at: number, value: CpuValue, elapsedMs: number): void {
    const wasAtRest = this.cpu.stage === 'resting';
    this.cpu.sampled(at, value, elapsedMs);
    if (wasAtRest) this.eagerUntil = this.service.system.time.monotonic() + EAGER_FOR_MS;
    this.cancelEager?.();
    // One scan at the start gives the first spike something to be compared with.
    this.isCpuDue = this.cpu.wantsLook || !this.hasScanned;
    this.goOn();
  }

  memorySampled(at: number, value: MemoryValue, elapsedMs: number): void {
    this.memory.sampled(at, value, elapsedMs);
    this.goOn();
  }

  /** Of the drives, or of the interface `link`. */
  transferSampled(track: Track, at: number, rates: InAndOut, elapsedMs: number, link?: string): void {
    const spikes = this.transfers.get(track) ?? new TransferSpikes(track, link);
    this.transfers.set(track, spikes);
    spikes.sampled(at, rates, elapsedMs);
  }

  forget(track: Track): void {
    this.transfers.delete(track);
  }

  /** Hands over the next scan, and has one made if the budget allows. */
  scanFor(take: (scan: ProcessesValue) => void): void {
    this.wantsNextScan = take;
  }

  /** Call after each update of the service. */
  update(): void {
    this.memory.update();
    const { look } = this;
    const reading = look?.watch.reading;
    // A slow scan is reported as stale first, and its answer still comes.
    if (!look || !reading || (reading.status === 'error' && reading.stale)) return;
    const isFirst = !this.hasScanned;
    this.hasScanned = true;
    if (reading.status !== 'ok') return this.stop();
    look.watch.close();
    this.look = undefined;
    if (!look.params.only) {
      if (!isFirst) this.budget.spend(reading.value.cost);
      this.wantsNextScan?.(reading.value);
      this.wantsNextScan = undefined;
      if (look.params.withTransfers) this.transfersScanned(reading.value);
      if (isFirst || !look.params.withTransfers) this.scanned(reading.value);
    } else {
      this.isCpuDue = false;
      this.cpu.followed(reading.value);
      if (this.cpu.hasDoubt && this.budget.left > 0) this.begin({});
    }
    this.goOn();
  }

  stop(): void {
    this.cancelEager?.();
    this.look?.watch.close();
    this.look = undefined;
    this.isCpuDue = false;
    this.cpu.interrupt();
    this.memory.goWithoutScan();
    this.cancelSecondScan?.();
    this.isSecondScanDue = false;
    this.wantsNextScan = undefined;
    for (const spikes of this.transfers.values()) spikes.stop();
  }

  private transfersScanned(scan: ProcessesValue): void {
    const { time } = this.service.system;
    const [all, before] = [[...this.transfers.values()], this.lastTransfers?.scan];
    this.lastTransfers = { scan, at: time.monotonic() };
    if (before) for (const spikes of all) spikes.scanned(before, scan);
    this.cancelSecondScan?.();
    this.isSecondScanDue = false;
    if (!all.some((spikes) => spikes.wantsSecondScan)) return;
    this.cancelSecondScan = time.after(MIN_EAGER_MS, () => {
      this.isSecondScanDue = true;
      this.goOn();
    });
  }

  private areTransfersDue(left: number): boolean {
    if (this.isSecondScanDue) return true;
    const now = this.service.system.time.monotonic();
    const waiting = [...this.transfers.values()].filter(({ wantsScan }) => wantsScan);
    if (waiting.length === 0) return false;
    const isNew = waiting.some(({ hasNames }) => !hasNames);
    const ageMs = isNew ? Infinity : now - (this.lastTransfers?.at ?? 0);
    if (left > (ageMs >= TRANSFERS_AGAIN_MS ? 0 : PLENTY)) return true;
    if (Math.min(ageMs, now - this.borrowedAt) < BORROW_AGAIN_MS) return false;
    this.borrowedAt = now;
    return true;
  }

  private scanned(scan: ProcessesValue): void {
    const { cpu } = this;
    this.budget.spend(this.memory.scanned(scan));
    if (cpu.stage === 'following' && !cpu.hasDoubt) return;
    this.isCpuDue = false;
    cpu.scanned(scan);
    const { time } = this.service.system;
    this.cancelEager?.();
    if (cpu.stage !== 'scanning' || time.monotonic() > this.eagerUntil) return;
    this.cancelEager = time.after(
      Math.max(MIN_EAGER_MS, scan.processes.length * EAGER_MS_PER_PROCESS),
      () => {
        this.isCpuDue ||= this.budget.left > 0;
        this.goOn();
      },
    );
  }

  /** Begins the look that is due, if any. Call once a tick's samples are in. */
  goOn(): void {
    if (this.look) return;
    const { cpu, memory } = this;
    const { left } = this.budget;
    if (this.isCpuDue) {
      // A first scan tells little without a second, so that one is never refused.
      const isScan = cpu.stage === 'scanning' || (cpu.stage === 'resting' && left > 0);
      this.begin(!isScan ? { only: cpu.toFollow } : this.hasScanned ? {} : { withTransfers: true });
    } else if (this.areTransfersDue(left)) this.begin({ withTransfers: true });
    else if ((memory.wantsScan || this.wantsNextScan) && left > KEPT_FOR_CPU) this.begin({});
    else {
      memory.goWithoutScan();
      for (const spikes of this.transfers.values()) spikes.goWithoutScan();
    }
  }

  private begin(params: ProcessesParams): void {
    this.look = { watch: this.service.watch('processes', params, Infinity), params };
  }
}

/** What scans of all processes may cost, whatever their number. */
class ScanBudget {
  private saved = MAX_SAVED;
  private savedAt: number;

  constructor(private readonly time: Time) {
    this.savedAt = time.monotonic();
  }

  get left(): number {
    return Math.min(
      MAX_SAVED,
      this.saved + ((this.time.monotonic() - this.savedAt) / 1000) * READS_PER_SECOND,
    );
  }

  spend(reads: number): void {
    this.saved = Math.max(-MAX_OWED, this.left - reads);
    this.savedAt = this.time.monotonic();
  }
}
