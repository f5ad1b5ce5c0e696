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

/** The locale for dates, as a BCP 47 tag. `C` gets English with a 24-hour clock and ISO weeks. */
export function timeLocale(env: NodeJS.ProcessEnv): string {
  const posix = env.LC_ALL || env.LC_TIME || env.LANG || '';
  const match = /^([a-z]{2,3})(?:_([A-Z]{2}))?(?:[.@]|$)/.exec(posix);
  return match ? match.slice(1).filter(Boolean).join('-') : 'en-GB';
}
