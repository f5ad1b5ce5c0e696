import type { Collector } from './collector';
import { absent, ok } from './reading';
import { andThen } from './system/soon';

export interface MemoryValue {
  totalBytes: number;
  availableBytes: number;
  /** Total minus available. */
  usedBytes: number;
  freeBytes: number;
  /** Buffers, the page cache and reclaimable kernel memory: `buff/cache` in `free`. */
  cacheBytes: number;
  /** The part of `cacheBytes` that is kernel memory. */
  reclaimableBytes: number;
  sharedBytes: number;
  swapTotalBytes: number;
  swapUsedBytes: number;
}

const FIELD =
  /^(MemTotal|MemFree|MemAvailable|Buffers|Cached|SReclaimable|Shmem|SwapTotal|SwapFree):[ \t]*(\d{1,18})/gm;

export function parseMeminfo(text: string): MemoryValue {
  const bytes: Partial<Record<string, number>> = {};
  for (const [, name = '', kibibytes] of text.matchAll(FIELD)) bytes[name] = Number(kibibytes) * 1024;
  const { MemTotal, MemFree, MemAvailable, Buffers = 0, Cached = 0, SReclaimable = 0 } = bytes;
  const { Shmem = 0, SwapTotal = 0, SwapFree = 0 } = bytes;
  if (!MemTotal || (MemFree ?? MemAvailable) === undefined) {
    throw new Error('/proc/meminfo lacks MemTotal or MemFree');
  }

  const withinTotal = (amount: number): number => Math.min(MemTotal, Math.max(0, amount));
  const freeBytes = withinTotal(MemFree ?? 0);
  const cacheBytes = withinTotal(Buffers + Cached + SReclaimable);
  // Kernels before 3.14, and some containers, give no estimate of their own.
  const availableBytes = withinTotal(MemAvailable ?? freeBytes + cacheBytes - Shmem);
  return {
    totalBytes: MemTotal,
    availableBytes,
    usedBytes: MemTotal - availableBytes,
    freeBytes,
    cacheBytes,
    reclaimableBytes: Math.min(SReclaimable, cacheBytes),
    sharedBytes: withinTotal(Shmem),
    swapTotalBytes: SwapTotal,
    swapUsedBytes: Math.max(0, SwapTotal - SwapFree),
  };
}

export const memory: Collector<MemoryValue> = ({ files }) => ({
  read: () =>
    andThen(files.readSoon('/proc/meminfo'), (text) =>
      text === null ? absent('no /proc/meminfo') : ok(parseMeminfo(text)),
    ),
});
