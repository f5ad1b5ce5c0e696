const UNIT_BYTES = { B: 1, kB: 1e3, MB: 1e6, GB: 1e9, KiB: 2 ** 10, MiB: 2 ** 20, kb: 1e3 / 8, Mb: 1e6 / 8 };

export type RateUnit = keyof typeof UNIT_BYTES;

/** A rate's number and unit, such as `1.2` and `MB/s`. The number is `undefined` while it is not known. */
export function rateParts(
  bytesPerSecond: number | null,
  chosen: RateUnit | 'auto' = 'auto',
  decimals?: number,
): { number: string | undefined; unit: string } {
  const bytes = bytesPerSecond ?? 0;
  const unit =
    chosen === 'auto'
      ? ((['kB', 'MB'] as const).find((small) => bytes / UNIT_BYTES[small] < 999.5) ?? 'GB')
      : chosen;
  const amount = bytes / UNIT_BYTES[unit];
  // Whole kilobytes, so that the chatter of an idle network does not repaint the bar.
  const digits = decimals ?? (UNIT_BYTES[unit] >= 1e6 && amount < 9.95 ? 1 : 0);
  return { number: bytesPerSecond === null ? undefined : amount.toFixed(digits), unit: `${unit}/s` };
}
