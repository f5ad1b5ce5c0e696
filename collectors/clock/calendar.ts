import type { Collector } from '../collector';
import { ok } from '../reading';
import { calendarWords, type CalendarWords } from './strftime';

export interface CalendarLocale {
  /** In BCP 47. */
  tag: string;
  /** Where the locale is installed, the words of the C library, which the clock block uses too. */
  installed?: CalendarWords;
}

const POSIX_NAME = /^([a-z]{2,3})(?:_([A-Z]{2}))?(?:\.[\w-]+)?(?:@(\w+))?$/;
const SCRIPTS: Record<string, string | undefined> = { latin: 'Latn', cyrillic: 'Cyrl', devanagari: 'Deva' };
const C_LOCALE = /^(C|POSIX)(\.|$)/;
/** For `C`: English with a 24-hour clock and ISO weeks. */
const NEUTRAL_TAG = 'en-GB';

function localeNamed(name: string): CalendarLocale | undefined {
  if (C_LOCALE.test(name)) return { tag: NEUTRAL_TAG };
  const installed = name === '' ? undefined : calendarWords(name);
  const [, language, region, modifier = ''] = POSIX_NAME.exec(name) ?? [];
  // An installed locale may have any name, such as the alias `german`.
  if (!language) return installed && { tag: NEUTRAL_TAG, installed };
  const script = Object.hasOwn(SCRIPTS, modifier) ? SCRIPTS[modifier] : undefined;
  return { tag: [language, script, region].filter(Boolean).join('-'), installed };
}

/** The locale of a clock block, or else the environment's for dates. */
export function calendarLocale(ofBlock: string | undefined, env: NodeJS.ProcessEnv): CalendarLocale {
  const ofEnvironment = env.LC_ALL || env.LC_TIME || env.LANG || '';
  return localeNamed(ofBlock ?? '') ?? localeNamed(ofEnvironment) ?? { tag: NEUTRAL_TAG };
}

export const calendar: Collector<CalendarLocale, { locale?: string }> = (_system, { locale }) => ({
  read: () => ok(calendarLocale(locale, process.env)),
});
