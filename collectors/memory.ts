import type { Collector } from './collector';
import { absent } from './reading';

export interface MemoryValue {
  totalBytes: number;
  availableBytes: number;
  /** Total minus available. */
  usedBytes: number;
  freeBytes: number;
  cacheBytes: number;
  swapTotalBytes: number;
  swapUsedBytes: number;
}

export const memory: Collector<MemoryValue> = () => ({ read: () => absent('not collected yet') });
