export interface Zone {
  /** `null` for the local zone. */
  name: string | null;
  abbreviation: string;
  offsetMinutes: number;
}

/** The C library knows the zones, as it does for the clock blocks; the page only adds the offset. */
export const ZONE_FORMATS = ['%z', '%Z'];

/** Reads the texts of `ZONE_FORMATS`. */
export function zoneFrom(name: string | null, [offset = '', abbreviation = '']: string[]): Zone[] {
  const match = /^([+-])(\d\d)(\d\d)$/.exec(offset);
  if (!match) return [];
  const minutes = Number(match[2]) * 60 + Number(match[3]);
  return [{ name, abbreviation, offsetMinutes: match[1] === '-' ? -minutes : minutes }];
}
