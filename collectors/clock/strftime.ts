import { libcFunction } from '../../system/native';

/** A `locale_t`. */
export type Locale = bigint;

const LC_TIME_MASK = 1 << 2;
const LC_CTYPE_MASK = 1 << 0;
const CODESET = 14;
/** glibc's items: a date, as the number YYYYMMDD, and the place of the week's first day, counted from that date's weekday. */
const WEEK_ORIGIN = 0x20066;
const FIRST_WEEKDAY = 0x20068;
const MONDAY_ORIGIN = 19971201;

const newlocale = libcFunction<[number, string, null], Locale | null>(
  'void *newlocale(int, const char *, void *)',
);
const nlLanginfo = libcFunction<[number, Locale], string>('const char *nl_langinfo_l(int, void *)');
const nlLanginfoNumber = libcFunction<[number, Locale]>('uint32_t nl_langinfo_l(int, void *)');
const setenv = libcFunction<[string, string, number]>('int setenv(const char *, const char *, int)');
const unsetenv = libcFunction<[string]>('int unsetenv(const char *)');
const tzset = libcFunction<[], void>('void tzset()');
const localtime = libcFunction<[BigInt64Array, Uint8Array], unknown>('void *localtime_r(void *, void *)');
const strftime = libcFunction<[Uint8Array, number, string, Uint8Array, Locale]>(
  'size_t strftime_l(void *, size_t, const char *, void *, void *)',
);

const seconds = new BigInt64Array(1);
/** Room for a `struct tm`. */
const tm = Buffer.alloc(64);
const output = Buffer.alloc(1024);

/** Formats the instant that `atTime` was given. */
export type Strftime = (format: string, language: Language) => string;

export interface Language {
  locale: Locale;
  decode(length: number): string;
}

const languages = new Map<string, Language>();

/**
 * The named locale, else the environment's, else C, as `setlocale` would leave it. The process's own locale is
 * never touched.
 */
export function openLanguage(name = ''): Language {
  let language = languages.get(name);
  if (language) return language;
  const open = (candidate: string): Locale | null => newlocale(LC_TIME_MASK | LC_CTYPE_MASK, candidate, null);
  const { LC_ALL, LC_TIME, LANG } = process.env;
  const locale = (name ? open(name) : null) ?? open(LC_ALL || LC_TIME || LANG || 'C') ?? open('C');
  if (!locale) throw new Error('the C library has no locale');
  language = { locale, decode: decoderFor(nlLanginfo(CODESET, locale)) };
  languages.set(name, language);
  return language;
}

export interface CalendarWords {
  /** From January, in the form that stands alone. */
  months: string[];
  /** From Sunday, shortened. */
  weekdays: string[];
  /** 1 for Monday to 7 for Sunday. */
  firstWeekday: number;
}

const calendars = new Map<string, CalendarWords | undefined>();

/** What `cal` would use in a locale; `undefined` if that is not installed. */
export function calendarWords(name: string): CalendarWords | undefined {
  if (!calendars.has(name)) calendars.set(name, readCalendarWords(name));
  return calendars.get(name);
}

function readCalendarWords(name: string): CalendarWords | undefined {
  if (!newlocale(LC_TIME_MASK | LC_CTYPE_MASK, name, null)) return undefined;
  const language = openLanguage(name);
  // 2023 began on a Sunday.
  const word = (format: string, month: number, day: number): string =>
    atTime(Date.UTC(2023, month, day), 'UTC0', (write) => write(format, language).trim());
  const origin = nlLanginfoNumber(WEEK_ORIGIN, language.locale) === MONDAY_ORIGIN ? 1 : 0;
  const place = nlLanginfo(FIRST_WEEKDAY, language.locale).charCodeAt(0) || 1;
  return {
    months: Array.from({ length: 12 }, (_, month) => word('%OB', month, 1)),
    weekdays: Array.from({ length: 7 }, (_, day) => word('%a', 0, day + 1)),
    firstWeekday: (origin + place - 1) % 7 || 7,
  };
}

// A locale such as plain `de_DE` writes its month names in Latin-1.
function decoderFor(codeset: string): Language['decode'] {
  if (!/^(UTF-8|ANSI_X3\.4-1968|ASCII)$/.test(codeset)) {
    try {
      const decoder = new TextDecoder(codeset);
      return (length) => decoder.decode(output.subarray(0, length));
    } catch {
      // An encoding that Node lacks: digits and ASCII still come out right.
    }
  }
  return (length) => output.toString('utf8', 0, length);
}

/**
 * Lends `read` a `strftime` for one instant in one zone, the local one if `undefined`. The C library takes a zone
 * only through `TZ`, so that is put back before anything else can run or be started.
 */
export function atTime<Result>(
  epochMs: number,
  zone: string | undefined,
  read: (strftime: Strftime) => Result,
): Result {
  const localZone = zone === undefined ? undefined : process.env['TZ'];
  if (zone !== undefined) setenv('TZ', zone, 1);
  try {
    // Unlike `localtime_r`, this looks whether /etc/localtime has changed.
    tzset();
    seconds[0] = BigInt(Math.floor(epochMs / 1000));
    localtime(seconds, tm);
    return read((format, { locale, decode }) => decode(strftime(output, output.length, format, tm, locale)));
  } finally {
    if (zone !== undefined) {
      if (localZone === undefined) unsetenv('TZ');
      else setenv('TZ', localZone, 1);
      tzset();
    }
  }
}

/** With `TZ=:/etc/localtime` the C library reads the file once only, unless it has seen another zone since. */
export function forgetLocalZone(): void {
  atTime(0, 'UTC0', () => {});
}
