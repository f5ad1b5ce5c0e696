/** The bytes in each unit. */
export const RATE_UNITS = {
  B: 1,
  kB: 1e3,
  MB: 1e6,
  GB: 1e9,
  KiB: 2 ** 10,
  MiB: 2 ** 20,
  GiB: 2 ** 30,
  kb: 1e3 / 8,
  Mb: 1e6 / 8,
  Gb: 1e9 / 8,
};

export type RateUnit = keyof typeof RATE_UNITS;

/** A rate's number and unit, such as `1.2` and `MB/s`. The number is `undefined` while it is not known. */
export function rateParts(
  bytesPerSecond: number | null,
  chosen: RateUnit | 'auto' = 'auto',
  decimals?: number,
): { number: string | undefined; unit: string } {
  const bytes = bytesPerSecond ?? 0;
  const unit =
    chosen === 'auto'
      ? ((['kB', 'MB'] as const).find((small) => bytes / RATE_UNITS[small] < 999.5) ?? 'GB')
      : chosen;
  const amount = bytes / RATE_UNITS[unit];
  // Whole kilobytes, so that the chatter of an idle network does not repaint the bar.
  const digits = decimals ?? (RATE_UNITS[unit] >= 1e6 && amount < 9.95 ? 1 : 0);
  return { number: bytesPerSecond === null ? undefined : amount.toFixed(digits), unit: `${unit}/s` };
}
