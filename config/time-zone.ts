import { existsSync, readdirSync, statSync } from 'node:fs';
import { basename, resolve } from 'node:path';
import { didYouMean, quote, type Problems } from './problems';

const EXAMPLE = 'write a name such as "Europe/Berlin"; `timedatectl list-timezones` has them all';

/** Reports a `timezone` that the clock will refuse, or that means something else than it seems to. */
export function checkTimeZone(zone: string, line: number, problems: Problems): void {
  const folder = process.env['TZDIR'] || '/usr/share/zoneinfo';
  const [, sign] = /^(?:UTC|GMT)([+-])0?[1-9]/.exec(zone) ?? [];
  if (sign) {
    const side = sign === '+' ? 'behind' : 'ahead of';
    return problems.warn(line, `timezone ${quote(zone)} is a POSIX rule, and so ${side} UTC; ${EXAMPLE}`);
  }
  const isRule = /^(UTC$|GMT$|[<A-Za-z][^/]*\d)/.test(zone);
  const file = resolve(folder, zone.replace(/^:/, ''));
  if (zone === '' || isRule || (existsSync(file) && statSync(file).isFile())) return;
  const zones = existsSync(folder) ? readdirSync(folder, { recursive: true, encoding: 'utf8' }) : [];
  const names = zones.filter((name) => /^[A-Z].*\//.test(name));
  const city = basename(zone).trim().toLowerCase().replaceAll(' ', '_');
  const meant = names.find((name) => basename(name).toLowerCase() === city) ?? (city === 'utc' && 'UTC');
  const hint = meant ? `; did you mean "${meant}"?` : zone.includes('/') && didYouMean(zone, names);
  problems.ignore(line, `unknown time zone ${quote(zone)}${hint || `; ${EXAMPLE}`}`);
}
