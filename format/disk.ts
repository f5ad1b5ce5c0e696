import type { Prefixes } from './bytes';
import { percent } from './units';

/** How a disk block counts and spells, for the panel and the alert to follow. */
export interface DiskStyle {
  prefixes?: Prefixes;
  /** The block's placeholder for the used share. Without one, the share is `df`'s. */
  share?: 'percentage_used' | 'percentage_used_of_avail';
}

interface Sizes {
  totalBytes: number;
  usedBytes: number;
  availableBytes: number;
}

/** Of the space that users can fill, so 100 when they can write no more. */
export function fullPercent({ usedBytes, availableBytes }: Sizes): number {
  return (100 * usedBytes) / (usedBytes + availableBytes || 1);
}

export function usedShare(sizes: Sizes, { share }: DiskStyle): string {
  // Rounded up, as `df` does.
  if (share === undefined) return percent(Math.ceil(fullPercent(sizes)));
  const { totalBytes, usedBytes, availableBytes } = sizes;
  return percent(
    (100 * (share === 'percentage_used' ? usedBytes : totalBytes - availableBytes)) / totalBytes,
    1,
  );
}
