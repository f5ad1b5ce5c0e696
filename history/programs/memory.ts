import type { Process, ProcessesValue } from '../../collectors/processes';
import { valueOf } from '../../system/data/value-of';
import type { CollectorService, Watch } from '../../collectors/service';

/** Memory in which a shared page counts once. */
export interface Footprint {
  bytes: number;
  isEstimate: boolean;
  /** What it can share only with its own forks, undivided. */
  anonymousBytes?: number;
}

/**
 * A process's resident size without what it has from its parent, as far as a scan can tell. A fork starts with all of
 * its parent's pages, and each that becomes its own takes a fault.
 */
export function uninheritedIn(scan: ProcessesValue): (process: Process) => number {
  const byPid = new Map(scan.processes.map((process) => [process.pid, process]));
  return ({ isFork, parentPid, residentBytes, faultedBytes }) => {
    const parentBytes = (isFork && byPid.get(parentPid)?.residentBytes) || 0;
    return Math.max(residentBytes - parentBytes, Math.min(residentBytes, faultedBytes));
  };
}

/** One reading of the memory of a few programs, each given as its processes. */
export class Measurement {
  private readonly watch: Watch<'process_memory'>;

  constructor(
    service: CollectorService,
    readonly scan: ProcessesValue,
    readonly programs: readonly (readonly Process[])[],
  ) {
    const pids = programs.map((processes) =>
      processes.filter(({ residentBytes }) => residentBytes > 0).map(({ pid }) => pid),
    );
    this.watch = service.watch('process_memory', { programs: pids }, Infinity);
  }

  /** By PID; `undefined` until it has answered. Ask after each update of the service. */
  take(): Map<number, Footprint> | undefined {
    const { reading } = this.watch;
    if (!reading || (reading.status === 'error' && reading.stale)) return undefined;
    this.close();
    const [read, uninherited] = [valueOf(reading) ?? {}, uninheritedIn(this.scan)];
    const sharableOf = ({ pid }: Process): number => {
      const memory = read[pid];
      return memory && 'sharableBytes' in memory ? memory.sharableBytes : 0;
    };
    const footprints = new Map<number, Footprint>();
    for (const processes of this.programs) {
      // A program's processes map much the same files and shared memory, so only the largest such part counts.
      const largest = processes.reduce((most, each) => Math.max(most, sharableOf(each)), 0);
      const share = largest / (processes.reduce((sum, each) => sum + sharableOf(each), 0) || 1);
      for (const process of processes) {
        const [memory, sharable] = [read[process.pid], sharableOf(process)];
        const own = Math.min(Math.max(0, process.residentBytes - sharable), uninherited(process));
        footprints.set(
          process.pid,
          memory && 'proportionalBytes' in memory
            ? { bytes: memory.proportionalBytes, anonymousBytes: memory.anonymousBytes, isEstimate: false }
            : { bytes: own + sharable * share, isEstimate: process.residentBytes > 0 },
        );
      }
    }
    return footprints;
  }

  close(): void {
    this.watch.close();
  }
}
