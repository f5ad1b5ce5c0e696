import type { CpuValue } from '../../collectors/cpu';
import type { MemoryValue } from '../../collectors/memory';
import type { ProcessesValue } from '../../collectors/processes';
import type { CollectorService, Watch } from '../../collectors/service';
import type { Track } from '../track';
import { CpuSpikes } from './cpu-spikes';
import { MemorySpikes } from './memory-spikes';

/** Early in a CPU spike, scans also come between ticks, to catch a process that will be gone by the next. */
const EAGER_FOR_MS = 20_000;
/** Their distance grows with the number of processes, so that they take the same small share of any machine. */
const EAGER_MS_PER_PROCESS = 3;
const MIN_EAGER_MS = 1000;

/** Scans the processes while a spike is under way and at no other time, and hands the scans to those who blame. */
export class Spikes {
  private readonly cpu: CpuSpikes;
  private readonly memory: MemorySpikes;
  private watch: Watch<'processes'> | undefined;
  private seen: Watch<'processes'>['reading'];
  private last: ProcessesValue | undefined;
  private isLastRecent = false;
  private eagerUntil = 0;
  private cancelEager: (() => void) | undefined;

  constructor(
    private readonly service: CollectorService,
    cpuTrack: Track,
    memoryTrack: Track,
  ) {
    this.cpu = new CpuSpikes(cpuTrack);
    this.memory = new MemorySpikes(memoryTrack);
  }

  cpuBegan(value: CpuValue): void {
    this.cpu.began(value);
  }

  cpuSampled(at: number, value: CpuValue, elapsedMs: number): void {
    const wasUnderWay = this.cpu.isUnderWay;
    this.cpu.sampled(at, value, elapsedMs);
    if (this.cpu.isUnderWay && !wasUnderWay)
      this.eagerUntil = this.service.system.time.monotonic() + EAGER_FOR_MS;
    // One scan at the start gives the first spike something to be compared with.
    if (this.cpu.wantsScan || this.seen === undefined) this.scan();
    else if (this.last && !this.memory.wantsScan) this.stop();
  }

  memorySampled(at: number, value: MemoryValue, elapsedMs: number): void {
    this.memory.sampled(at, value, elapsedMs);
    if (this.memory.wantsScan) this.scan();
  }

  /** Call after each update of the service. */
  update(): void {
    const reading = this.watch?.reading;
    if (!reading || reading === this.seen) return;
    this.seen = reading;
    if (reading.status !== 'ok') {
      // A slow scan is reported as stale first, and its answer still comes.
      if (reading.status === 'absent' || !reading.stale) this.stop();
      return;
    }
    this.cpu.scanned(reading.value, this.last, this.isLastRecent);
    this.memory.scanned(reading.value);
    this.last = reading.value;
    this.isLastRecent = true;
    if (this.cpu.wantsScan) this.scanEagerly(reading.value.processes.length);
    else this.stop();
  }

  stop(): void {
    this.cancelEager?.();
    this.watch?.close();
    this.watch = undefined;
    this.isLastRecent = false;
  }

  private scan(): void {
    this.cancelEager?.();
    if (this.watch) this.watch.refresh();
    else this.watch = this.service.watch('processes', {}, Infinity);
  }

  private scanEagerly(processCount: number): void {
    const { time } = this.service.system;
    this.cancelEager?.();
    if (time.monotonic() > this.eagerUntil) return;
    this.cancelEager = time.after(Math.max(MIN_EAGER_MS, processCount * EAGER_MS_PER_PROCESS), () =>
      this.scan(),
    );
  }
}
