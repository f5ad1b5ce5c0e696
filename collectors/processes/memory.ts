import type { System } from '../../system/system';
import type { Collector } from '../collector';
import { ok } from '../reading';
import { getpagesize } from './scanner';

/** `smaps_rollup` waits for a process whose pages wait for a dead network mount. */
const HUNG_AFTER_MS = 500;

export type ProcessMemory =
  /** The PSS, in which each page is divided among the processes that have it. */
  | { proportionalBytes: number; anonymousBytes: number }
  /** The kernel tells no more of another user's process than how much of it is files and shared memory. */
  | { sharableBytes: number };

/** By PID, for the processes of each program. The kernel walks all their pages for it, so ask for few. */
export const processMemory: Collector<Record<number, ProcessMemory>, { programs: number[][] }> = (
  system,
  { programs },
) => {
  let isClosed = false;
  return {
    async read() {
      const found: Record<number, ProcessMemory> = {};
      for (const pids of programs) {
        // A read that hangs holds a thread, and the program's other processes may hang for the same cause.
        let isHung = false;
        for (const pid of pids) {
          if (isClosed) break;
          const rollup: string | null | undefined = isHung ? undefined : await rollupOf(system, pid);
          isHung = rollup === undefined;
          found[pid] = rollup?.includes('Pss:')
            ? { proportionalBytes: bytesIn(rollup, 'Pss'), anonymousBytes: bytesIn(rollup, 'Anonymous') }
            : { sharableBytes: await sharableBytesOf(system, pid) };
        }
      }
      return ok(found);
    },
    close: () => void (isClosed = true),
  };
};

/** `null` if it cannot be read, and `undefined` if it does not answer. */
function rollupOf({ files, time }: System, pid: number): Promise<string | null | undefined> {
  return new Promise((resolve) => {
    const cancel = time.after(HUNG_AFTER_MS, () => resolve(undefined));
    files
      .read(`/proc/${pid}/smaps_rollup`)
      .finally(cancel)
      .then(resolve, () => resolve(null));
  });
}

function bytesIn(rollup: string, field: string): number {
  return Number(new RegExp(`^${field}:\\s+(\\d+)`, 'm').exec(rollup)?.[1] ?? 0) * 1024;
}

async function sharableBytesOf({ files }: System, pid: number): Promise<number> {
  const statm = await files.read(`/proc/${pid}/statm`).catch(() => null);
  return (Number(statm?.split(' ')[2]) || 0) * getpagesize();
}
