import type { Config } from '../../config/config';
import type { Clock } from './contract';

/** The C library knows the zones, as it does for the clock blocks; the page only adds the offset. */
export const ZONE_FORMATS = ['%z', '%Z'];

export function configuredZones({ blocks }: Config): string[] {
  const zones = blocks.map(({ options }) => options.timezone);
  return [...new Set(zones.filter((zone): zone is string => typeof zone === 'string' && zone !== ''))];
}

/** Reads the texts of `ZONE_FORMATS`. */
export function zoneFrom(name: string | null, [offset = '', abbreviation = '']: string[]): Clock['zones'] {
  const match = /^([+-])(\d\d)(\d\d)$/.exec(offset);
  if (!match) return [];
  const minutes = Number(match[2]) * 60 + Number(match[3]);
  return [{ name, abbreviation, offsetMinutes: match[1] === '-' ? -minutes : minutes }];
}
