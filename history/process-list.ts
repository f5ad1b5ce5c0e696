import type { Process, ProcessesValue } from '../collectors/processes';
import type { SignalRequest } from '../collectors/processes/signal';
import { ok, type Reading } from '../collectors/reading';
import type { CollectorService, Watch } from '../collectors/service';
import { cpuSecondsSince } from './process-changes';
import { programsOf } from './programs/grouping';
import { Measurement, type Footprint } from './programs/memory';
import {
  idOfProcess,
  sum,
  tableOf,
  type Chosen,
  type ProcessQuery,
  type ProcessTable,
  type Program,
} from './programs/table';
import { addTraffic } from './programs/traffic';
import { workOfTheEnded } from './spikes/blame';
import { WriteCache } from './transfers';

export type { ProcessQuery, ProcessTable };

const INTERVAL_MS = 2000;
const SLEEPER_INTERVAL_MS = 30_000;
/** CPU times move in steps of 10 ms, so two scans closer than this give no usable share. */
const MIN_GAP_MS = 250;
const SECOND_SCAN_MS = 400;
/** Less than one step of a CPU time is a rounding error. */
const LEAST_CPU_SECONDS = 0.005;
/** A program's memory is read again after this long, or once its resident size has moved by this share. */
const MEMORY_AGE_SECONDS = 10;
const MEMORY_DRIFT = 0.02;
/** So that a program of thousands of processes takes no more of the machine than a small one. */
const MEMORY_SECONDS_PER_PROCESS = { changed: 0.02, unchanged: 0.5 };

interface Measured {
  /** That of the scan. */
  uptimeSeconds: number;
  residentBytes: number;
  /** By the id of each process. */
  footprints: Map<string, Footprint | undefined>;
}

/** The programs and their processes, with their CPU shares and memory, for as long as a panel lists them. */
export class ProcessList {
  private readonly watch: Watch<'processes'>;
  private seen: Watch<'processes'>['reading'];
  private base: ProcessesValue | undefined;
  private readonly cache = new WriteCache();
  private programs: Program[] | undefined;
  private readonly measured = new Map<string, Measured>();
  private measuring: { measurement: Measurement; programs: Program[] } | undefined;
  private shown = { key: '', processes: new Set<string>() };
  private cancelSecondScan: (() => void) | undefined;

  constructor(
    private readonly service: CollectorService,
    withTransfers = false,
  ) {
    this.watch = service.watch('processes', { maxAgeMs: SLEEPER_INTERVAL_MS, withTransfers }, INTERVAL_MS);
  }

  /** Sorted, searched and cut here, so that thousands of processes never cross to the page. */
  table(query: ProcessQuery, limit: number, cores: number): Reading<ProcessTable> | undefined {
    const { reading } = this.watch;
    if (reading !== this.seen && reading?.status === 'ok') this.take(reading.value, cores);
    this.seen = reading;
    // A long scan is stale before it answers; the last rows stand meanwhile.
    if (reading && reading.status !== 'ok' && !(reading.status === 'error' && reading.stale)) return reading;
    if (!this.programs || !this.base) return undefined;
    this.takeMeasurement(this.programs);
    const { table, toMeasure } = tableOf(this.programs, query, limit);
    if (!this.measuring) this.measure([...toMeasure], this.base);
    this.noteShown(table.chosen, query.search);
    return ok(table);
  }

  /** Only processes that have been shown as the chosen row can be signalled. Rejects with the cause. */
  async signal(request: SignalRequest): Promise<void> {
    if (!request.processes.every((process) => this.shown.processes.has(idOfProcess(process))))
      throw new Error('That process is not the chosen one, so no signal was sent.');
    await this.watch.act(request);
  }

  setPaused(isPaused: boolean): void {
    this.watch[isPaused ? 'pause' : 'resume']();
    // The first scan after a pause gives the mean over all of it.
    if (!isPaused) this.scanAgainSoon();
  }

  close(): void {
    this.cancelSecondScan?.();
    this.measuring?.measurement.close();
    this.watch.close();
  }

  private scanAgainSoon(): void {
    this.cancelSecondScan?.();
    this.cancelSecondScan = this.service.system.time.after(SECOND_SCAN_MS, () => this.watch.refresh());
  }

  private noteShown(chosen: Chosen | undefined, search: string): void {
    if (!chosen) return;
    const key = `${chosen.id}\n${search}`;
    if (key !== this.shown.key) this.shown = { key, processes: new Set() };
    for (const process of chosen.processes) this.shown.processes.add(idOfProcess(process));
  }

  private take(scan: ProcessesValue, cores: number): void {
    const { base } = this;
    if (base && (scan.uptimeSeconds - base.uptimeSeconds) * 1000 < MIN_GAP_MS) return;
    if (!base) this.scanAgainSoon();
    this.base = scan;
    const programs = programsBetween(base, scan, cores, this.cache);
    for (const name of this.measured.keys()) if (!programs.has(name)) this.measured.delete(name);
    this.programs = [...programs.values()];
    this.showMemory(this.programs);
  }

  private measure(wanted: Program[], scan: ProcessesValue): void {
    const programs = wanted.filter(({ name, processes }) => {
      const last = this.measured.get(name);
      if (!last) return processes.length > 0;
      const ageSeconds = scan.uptimeSeconds - last.uptimeSeconds;
      const { changed, unchanged } = MEMORY_SECONDS_PER_PROCESS;
      const hasChanged =
        processes.some(({ memory }) => !memory) ||
        Math.abs(residentBytesOf(processes) - last.residentBytes) > last.residentBytes * MEMORY_DRIFT;
      return hasChanged
        ? ageSeconds > processes.length * changed
        : ageSeconds >= Math.max(MEMORY_AGE_SECONDS, processes.length * unchanged);
    });
    if (programs.length === 0) return;
    const measurement = new Measurement(
      this.service,
      scan,
      programs.map(({ processes }) => processes),
    );
    this.measuring = { measurement, programs };
  }

  private takeMeasurement(current: Program[]): void {
    const { measuring } = this;
    const byPid = measuring?.measurement.take();
    if (!measuring || !byPid) return;
    this.measuring = undefined;
    for (const { name, processes } of measuring.programs)
      this.measured.set(name, {
        uptimeSeconds: measuring.measurement.scan.uptimeSeconds,
        residentBytes: residentBytesOf(processes),
        footprints: new Map(processes.map((process) => [idOfProcess(process), byPid.get(process.pid)])),
      });
    this.showMemory(current);
  }

  private showMemory(programs: Program[]): void {
    for (const { name, processes } of programs)
      for (const process of processes)
        process.memory = this.measured.get(name)?.footprints.get(idOfProcess(process));
  }
}

function residentBytesOf(processes: readonly Process[]): number {
  return sum(processes, ({ residentBytes }) => residentBytes);
}

function programsBetween(
  base: ProcessesValue | undefined,
  scan: ProcessesValue,
  cores: number,
  cache: WriteCache,
): Map<string, Program> {
  const programs = new Map<string, Program>();
  const named = (name: string): Program => {
    const program = programs.get(name) ?? { name, processes: [], endedPercent: 0 };
    programs.set(name, program);
    return program;
  };
  const allSeconds = base ? (scan.uptimeSeconds - base.uptimeSeconds) * cores : 0;
  const percentOf = (seconds: number): number => Math.min(100, (100 * seconds) / allSeconds);
  const [programOf, usedBy] = [programsOf(scan), base && cpuSecondsSince(base)];
  const ended = base && workOfTheEnded(base, scan);
  let livingSeconds = 0;
  for (const process of scan.processes.toSorted((a, b) => a.startSeconds - b.startSeconds || a.pid - b.pid)) {
    const used = usedBy?.(process) ?? null;
    if (process.isZombie) ended?.add(programOf(process), used ?? 0);
    else {
      named(programOf(process)).processes.push({ ...process, cpuPercent: used && percentOf(used) });
      livingSeconds += used ?? 0;
    }
  }
  if (!ended) return programs;
  if (scan.driveBytes ?? scan.sockets) addTraffic(base, scan, cache, programs.values(), named);
  // Whoever waits for an orphan is credited with its whole life, which may be far more than the machine has just done.
  const leftSeconds = allSeconds - (scan.idleSeconds - base.idleSeconds) - livingSeconds;
  const scale = Math.min(1, leftSeconds / ended.total());
  for (const [name, seconds] of ended.totals())
    if (seconds * scale >= LEAST_CPU_SECONDS) named(name).endedPercent = percentOf(seconds * scale);
  return programs;
}
