import { BYTE_UNITS, type Prefixes } from '../../../format/bytes';
import { bytes } from '../../../format/units';

/** A size as the bar spells it, but that bytes have no tenths: `0 B`. */
export function size(value: number, prefixes: Prefixes = 'binary'): string {
  return value < BYTE_UNITS[prefixes].base ? `${Math.round(value)} B` : bytes(value, prefixes);
}
