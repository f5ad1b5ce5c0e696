import type { Collector } from './collector';
import { absent } from './reading';

export interface Mount {
  path: string;
  device: string;
  type: string;
  /** The sizes are `null` while the mount does not answer. */
  totalBytes: number | null;
  usedBytes: number | null;
  availableBytes: number | null;
  readOnly: boolean;
  readBytesPerSecond: number | null;
  writeBytesPerSecond: number | null;
}

/** Every real filesystem. */
export interface DiskValue {
  mounts: Mount[];
}

export const disk: Collector<DiskValue> = () => ({ read: () => absent('not collected yet') });
