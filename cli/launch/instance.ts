import { createHash } from 'node:crypto';
import { resolve } from 'node:path';
import { polybarBarsOf } from '../../config/polybar/bars';

/**
 * Tells apart the bars that a polybar launch script starts side by side: by file, by name, and by a variable such as
 * `MONITOR`. Nothing that is written in the config counts, so an edited bar still replaces its older self.
 */
export function instanceOf(configPath: string | undefined, barName: string | undefined): string | undefined {
  if (configPath === undefined || (barName === undefined && polybarBarsOf(configPath) === undefined))
    return undefined;
  const monitors = Object.entries(process.env).filter(([name]) => /(^|_)MONITOR$/i.test(name));
  const identity = JSON.stringify([resolve(configPath), barName, monitors.toSorted()]);
  return createHash('sha1').update(identity).digest('hex').slice(0, 8);
}
