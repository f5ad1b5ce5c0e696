import type { ProcessesValue } from '../collectors/processes';
import type { SignalRequest } from '../collectors/processes/signal';
import { ok, type Reading } from '../collectors/reading';
import type { CollectorService, Watch } from '../collectors/service';
import { cpuSecondsSince } from './process-changes';
import { programsOf } from './programs/grouping';
import {
  idOfProcess,
  programFrom,
  tableOf,
  type Chosen,
  type ListedProcess,
  type ProcessQuery,
  type ProcessTable,
  type Program,
} from './programs/table';

export type { ProcessQuery, ProcessTable };

const INTERVAL_MS = 2000;
const SLEEPER_INTERVAL_MS = 30_000;
/** CPU times move in steps of 10 ms, so two scans closer than this give no usable share. */
const MIN_GAP_MS = 250;
const SECOND_SCAN_MS = 400;

/** The programs and their processes, with their CPU shares, for as long as a panel lists them. */
export class ProcessList {
  private readonly watch: Watch<'processes'>;
  private seen: Watch<'processes'>['reading'];
  private base: ProcessesValue | undefined;
  private programs: Program[] | undefined;
  private shown = { id: '', processes: new Set<string>() };
  private cancelSecondScan: (() => void) | undefined;

  constructor(private readonly service: CollectorService) {
    this.watch = service.watch('processes', { maxAgeMs: SLEEPER_INTERVAL_MS }, INTERVAL_MS);
  }

  /** Sorted, searched and cut here, so that thousands of processes never cross to the page. */
  table(query: ProcessQuery, limit: number, cores: number): Reading<ProcessTable> | undefined {
    const { reading } = this.watch;
    if (reading !== this.seen && reading?.status === 'ok') this.take(reading.value, cores);
    this.seen = reading;
    // A long scan is stale before it answers; the last rows stand meanwhile.
    if (reading && reading.status !== 'ok' && !(reading.status === 'error' && reading.stale)) return reading;
    if (!this.programs) return undefined;
    const table = tableOf(this.programs, query, limit);
    this.noteShown(table.chosen);
    return ok(table);
  }

  /** Only processes that have been shown as the chosen row can be signalled. Rejects with the cause. */
  async signal(request: SignalRequest): Promise<void> {
    if (!request.processes.every((process) => this.shown.processes.has(idOfProcess(process))))
      throw new Error('That process is not the chosen one, so no signal was sent.');
    await this.watch.act(request);
  }

  close(): void {
    this.cancelSecondScan?.();
    this.watch.close();
  }

  private noteShown(chosen: Chosen | undefined): void {
    if (!chosen) return;
    if (chosen.id !== this.shown.id) this.shown = { id: chosen.id, processes: new Set() };
    for (const process of chosen.processes) this.shown.processes.add(idOfProcess(process));
  }

  private take(scan: ProcessesValue, cores: number): void {
    const { base } = this;
    const seconds = base ? scan.uptimeSeconds - base.uptimeSeconds : 0;
    if (base && seconds * 1000 < MIN_GAP_MS) return;
    if (!base)
      this.cancelSecondScan = this.service.system.time.after(SECOND_SCAN_MS, () => this.watch.refresh());
    const usedBy = base && cpuSecondsSince(base);
    this.base = scan;
    const programOf = programsOf(scan);
    const byProgram = new Map<string, ListedProcess[]>();
    for (const process of scan.processes) {
      if (process.isZombie) continue;
      const used = usedBy?.(process) ?? null;
      const cpuPercent = used === null ? null : Math.min(100, (100 * used) / (seconds * cores));
      const program = programOf(process);
      const siblings = byProgram.get(program) ?? [];
      siblings.push({ ...process, cpuPercent });
      byProgram.set(program, siblings);
    }
    this.programs = [...byProgram].map(([name, processes]) => programFrom(name, processes));
  }
}
