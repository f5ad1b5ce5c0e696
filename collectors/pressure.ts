import type { Collector } from './collector';
import { absent, ok } from './reading';

/** The share of time in which some task waited for the CPU, memory and I/O. `null` until there are two readings. */
export interface PressureValue {
  percents: number[] | null;
}

const RESOURCES = ['cpu', 'memory', 'io'];
const MIN_WINDOW_MS = 200;

/** From the totals, since the kernel's averages would blur a short stall and move it in time. */
export const pressure: Collector<PressureValue> = ({ files, time }) => {
  let last: (PressureValue & { atMs: number; totalsMs: number[] }) | undefined;
  const totalMsOf = (resource: string): number => {
    try {
      return (
        Number(/^some .* total=(\d+)/.exec(files.readNow(`/proc/pressure/${resource}`) ?? '')?.[1]) / 1000
      );
    } catch {
      // With `psi=0` the files may exist, and refuse.
      return NaN;
    }
  };
  return {
    read() {
      const [before, atMs] = [last, time.monotonic()];
      if (before && atMs - before.atMs < MIN_WINDOW_MS) return ok({ percents: before.percents });
      const totalsMs = RESOURCES.map(totalMsOf);
      if (totalsMs.some(Number.isNaN)) return absent('no /proc/pressure');
      const percents = before?.totalsMs.map((earlier, at) =>
        Math.min(100, Math.max(0, (100 * ((totalsMs[at] ?? 0) - earlier)) / (atMs - before.atMs))),
      );
      last = { atMs, totalsMs, percents: percents ?? null };
      return ok({ percents: last.percents });
    },
  };
};
