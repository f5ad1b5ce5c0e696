import { fixed } from './fixed';

export const BYTE_UNITS = {
  binary: { base: 1024, symbols: ['B', 'KiB', 'MiB', 'GiB', 'TiB'] },
  decimal: { base: 1000, symbols: ['B', 'kB', 'MB', 'GB', 'TB'] },
  custom: { base: 1024, symbols: ['B', 'KB', 'MB', 'GB', 'TB'] },
};

export type Prefixes = keyof typeof BYTE_UNITS;

interface ByteStyle {
  prefixes?: Prefixes;
  decimals?: number;
  /** Such as `MiB` or `Mi`. */
  largestUnit?: string;
}

/** Such as `1.5 GiB`. */
export function formatBytes(
  bytes: number,
  { prefixes = 'binary', decimals = 1, largestUnit = '' }: ByteStyle = {},
): string {
  const { base, symbols } = BYTE_UNITS[prefixes];
  const largest = largestUnit.toLowerCase();
  const isLargest = (symbol = ''): boolean =>
    largest.endsWith('i') ? symbol.toLowerCase() === `${largest}b` : symbol.toLowerCase() === largest;
  let size = bytes;
  let power = 0;
  for (; size >= base && power < symbols.length - 1 && !isLargest(symbols[power]); power++) size /= base;
  return `${fixed(size, decimals)} ${symbols[power]}`;
}

/** How many of `k`, `m`, `g` and `t` a prefix is; 0 for any other letter. */
export function prefixPower(letter: string | undefined): number {
  return ['k', 'm', 'g', 't'].indexOf(letter?.toLowerCase() ?? '') + 1;
}
