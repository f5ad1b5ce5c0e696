import type { ProcessesValue } from '../collectors/processes';
import { ok, type Reading } from '../collectors/reading';
import type { CollectorService, Watch } from '../collectors/service';
import { cpuSecondsSince } from './process-changes';

export interface ProcessRow {
  pid: number;
  name: string;
  threads: number;
  /** Of the whole machine, as in the graph. `null` until there are two scans to compare. */
  cpuPercent: number | null;
  residentBytes: number;
}

export interface ProcessQuery {
  sortBy: keyof ProcessRow;
  descending: boolean;
  search: string;
}

export interface ProcessTable {
  /** The first rows of those that match. */
  rows: ProcessRow[];
  matching: number;
  total: number;
}

const INTERVAL_MS = 2000;
/** CPU times move in steps of 10 ms, so two scans closer than this give no usable share. */
const MIN_GAP_MS = 250;
const SECOND_SCAN_MS = 400;

/** The processes with their CPU shares, for as long as a panel lists them. */
export class ProcessList {
  private readonly watch: Watch<'processes'>;
  private seen: Watch<'processes'>['reading'];
  private base: ProcessesValue | undefined;
  private rows: ProcessRow[] | undefined;
  private cancelSecondScan: (() => void) | undefined;

  constructor(private readonly service: CollectorService) {
    this.watch = service.watch('processes', {}, INTERVAL_MS);
  }

  /** Sorted, searched and cut here, so that thousands of processes never cross to the page. */
  table(query: ProcessQuery, limit: number, cores: number): Reading<ProcessTable> | undefined {
    const { reading } = this.watch;
    if (reading !== this.seen && reading?.status === 'ok') this.take(reading.value, cores);
    this.seen = reading;
    // A long scan is stale before it answers; the last rows stand meanwhile.
    if (reading && reading.status !== 'ok' && !(reading.status === 'error' && reading.stale)) return reading;
    return this.rows && ok(select(this.rows, query, limit));
  }

  close(): void {
    this.cancelSecondScan?.();
    this.watch.close();
  }

  private take(scan: ProcessesValue, cores: number): void {
    const { base } = this;
    const seconds = base ? scan.uptimeSeconds - base.uptimeSeconds : 0;
    if (base && seconds * 1000 < MIN_GAP_MS) return;
    if (!base)
      this.cancelSecondScan = this.service.system.time.after(SECOND_SCAN_MS, () => this.watch.refresh());
    const usedBy = base && cpuSecondsSince(base);
    this.base = scan;
    this.rows = scan.processes.map((process) => {
      const { pid, name, threads, residentBytes } = process;
      const used = usedBy?.(process) ?? null;
      const cpuPercent = used === null ? null : Math.min(100, (100 * used) / (seconds * cores));
      return { pid, name, threads, cpuPercent, residentBytes };
    });
  }
}

function select(
  all: ProcessRow[],
  { search, sortBy, descending }: ProcessQuery,
  limit: number,
): ProcessTable {
  const wanted = search.trim().toLowerCase();
  const matching = all.filter(
    ({ name, pid }) => name.toLowerCase().includes(wanted) || String(pid).startsWith(wanted),
  );
  const keyOf = (row: ProcessRow): string | number =>
    sortBy === 'name' ? row.name.toLowerCase() : (row[sortBy] ?? -1);
  const direction = descending ? -1 : 1;
  const sorted = matching
    .map((row) => ({ row, key: keyOf(row) }))
    .sort((a, b) => {
      if (a.key !== b.key) return a.key < b.key ? -direction : direction;
      return b.row.residentBytes - a.row.residentBytes || a.row.pid - b.row.pid;
    });
  return { rows: sorted.slice(0, limit).map(({ row }) => row), matching: matching.length, total: all.length };
}
