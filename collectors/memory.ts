import type { Collector } from './collector';
import { absent, ok, type Reading } from './reading';
import { andThen } from '../system/soon';

export interface MemoryValue {
  totalBytes: number;
  availableBytes: number;
  /** Total minus available. */
  usedBytes: number;
  freeBytes: number;
  /** Buffers, the page cache and reclaimable kernel memory, as `buff/cache` in `free`; and what ZFS can give back. */
  cacheBytes: number;
  /** The part of `cacheBytes` that is the kernel's slab memory. */
  reclaimableBytes: number;
  sharedBytes: number;
  swapTotalBytes: number;
  swapUsedBytes: number;
}

const ARCSTATS = '/proc/spl/kstat/zfs/arcstats';
/** Most machines have no ZFS, but its module may be loaded at any time. */
const LOOK_FOR_ZFS_MS = 60_000;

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

/** The kernel counts ZFS's cache, the ARC, as used, though under pressure it shrinks to `c_min`. */
function withArcAsCache(value: MemoryValue, arcstats: string): MemoryValue {
  const [size, least] = [/^size +\d+ +(\d{1,18})$/m, /^c_min +\d+ +(\d{1,18})$/m].map((field) =>
    Number(field.exec(arcstats)?.[1]),
  ) as [number, number];
  // A container has a `meminfo` of its own, but sees the host's ARC.
  const fits = size <= value.totalBytes - value.freeBytes;
  if (!fits || !(size > least)) return value;
  const spareBytes = Math.min(size - least, value.usedBytes);
  return {
    ...value,
    availableBytes: value.availableBytes + spareBytes,
    usedBytes: value.usedBytes - spareBytes,
    cacheBytes: Math.min(value.cacheBytes + spareBytes, value.totalBytes),
  };
}

export const memory: Collector<MemoryValue> = ({ files, time }) => {
  let lookForZfsAt = -Infinity;
  const readArcstats = (): string | null => {
    if (time.monotonic() < lookForZfsAt) return null;
    let text: string | null = null;
    try {
      text = files.readNow(ARCSTATS);
    } catch {
      // A sandbox may forbid the file. The kernel's own figures still hold.
    }
    if (text === null) lookForZfsAt = time.monotonic() + LOOK_FOR_ZFS_MS;
    return text;
  };
  const describe = (meminfo: string | null): Reading<MemoryValue> => {
    if (meminfo === null) return absent('no /proc/meminfo');
    const value = parseMeminfo(meminfo);
    const arcstats = readArcstats();
    return ok(arcstats === null ? value : withArcAsCache(value, arcstats));
  };
  return { read: () => andThen(files.readSoon('/proc/meminfo'), describe) };
};
