/** Stands for a value that cannot be known. */
export const UNKNOWN = '–';

/** Three significant figures at most, in the first unit that keeps the number under 1000. */
function scaled(value: number | null, base: number, units: readonly string[]): string {
  if (value === null) return UNKNOWN;
  let step = 0;
  for (; value >= 999.5 && step < units.length - 1; step++) value /= base;
  return `${value.toFixed(step > 0 && value < 99.95 ? 1 : 0)} ${units[step]}`;
}

export function bytes(value: number | null): string {
  return scaled(value, 1024, ['B', 'KiB', 'MiB', 'GiB', 'TiB', 'PiB']);
}

/** In powers of 1000, as the network block shows it. */
export function rate(bytesPerSecond: number | null): string {
  return scaled(bytesPerSecond, 1000, ['B/s', 'kB/s', 'MB/s', 'GB/s']);
}

export function bitRate(bitsPerSecond: number | null): string {
  return scaled(bitsPerSecond, 1000, ['b/s', 'kb/s', 'Mb/s', 'Gb/s']);
}

export function percent(value: number | null, decimals = 0): string {
  return value === null ? UNKNOWN : `${value.toFixed(decimals)}%`;
}

export function duration(seconds: number): string {
  const minutes = Math.round(seconds / 60);
  if (minutes < 60) return `${minutes} min`;
  return `${Math.floor(minutes / 60)} h ${String(minutes % 60).padStart(2, '0')} min`;
}
