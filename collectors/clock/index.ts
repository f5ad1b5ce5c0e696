import { statSync, watch, type FSWatcher } from 'node:fs';
import { resolve } from 'node:path';
import type { Collector } from '../collector';
import { ok } from '../reading';
import { atTime, forgetLocalZone, openLanguage } from './strftime';

export interface ClockParams {
  /** `strftime` formats. */
  formats: string[];
  timezone?: string;
  locale?: string;
}

export interface ClockValue {
  /** The time in each of the formats. */
  texts: string[];
  /** Whether clocks in the zone show the local time just now. */
  equalsLocalTime: boolean;
}

/** A zone that needs no file: `UTC`, or a POSIX rule such as `EST5EDT` or `<+03>-3`. */
const RULE = /^(UTC$|GMT$|([A-Za-z]{3,}|<[\w+-]{3,}>)[+-]?\d)/;

export const clock: Collector<ClockValue, ClockParams> = ({ time }, params, changed) => {
  const zone = params.timezone || undefined;
  // Watched only for its pace.
  if (params.formats.length === 0 && !zone) return { read: () => ok({ texts: [], equalsLocalTime: true }) };
  if (zone !== undefined) checkZone(zone);
  const language = openLanguage(params.locale);
  const watcher = watchLocalZone(changed);
  return {
    read() {
      const now = time.now();
      const localOffset = zone && atTime(now, undefined, (strftime) => strftime('%z', language));
      return atTime(now, zone, (strftime) =>
        ok({
          texts: params.formats.map((format) => strftime(format, language)),
          equalsLocalTime: !zone || strftime('%z', language) === localOffset,
        }),
      );
    },
    close: () => watcher?.close(),
  };
};

// The C library would show UTC under a mistyped zone's name.
function checkZone(zone: string): void {
  const file = resolve(process.env['TZDIR'] || '/usr/share/zoneinfo', zone.replace(/^:/, ''));
  if (RULE.test(zone) || statSync(file, { throwIfNoEntry: false })?.isFile()) return;
  throw new Error(`unknown time zone "${zone}"`);
}

// The folder is watched because the link is replaced, not written to.
function watchLocalZone(changed: () => void): FSWatcher | undefined {
  try {
    return watch('/etc', { persistent: false }, (_event, name) => {
      if (name !== 'localtime') return;
      forgetLocalZone();
      changed();
    });
  } catch {
    // Out of inotify watches: the next tick still finds the new zone.
    return undefined;
  }
}
