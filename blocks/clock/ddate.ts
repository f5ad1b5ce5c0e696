import { Calendar } from 'lucide';
import type { ClockValue } from '../../collectors/clock';
import type { Template } from '../../format/template';
import type { Text } from '../../format/text';
import { defineBlock } from '../block-type';
import { option } from '../options';
import type { ValueSpec } from '../values';

const WEEKDAYS = ['Sweetmorn', 'Boomtime', 'Pungenday', 'Prickle-Prickle', 'Setting Orange'];
const SHORT_WEEKDAYS = ['SM', 'BT', 'PD', 'PP', 'SO'];
const SEASONS = ['Chaos', 'Discord', 'Confusion', 'Bureaucracy', 'The Aftermath'];
const SHORT_SEASONS = ['Chs', 'Dsc', 'Cfn', 'Bcy', 'Afm'];
/** By the day of the season, then by season. */
const HOLIDAYS: Record<number, string[]> = {
  5: ['Mungday', 'Mojoday', 'Syaday', 'Zaraday', 'Maladay'],
  50: ['Chaoflux', 'Discoflux', 'Confuflux', 'Bureflux', 'Afflux'],
};
const DAYS_PER_SEASON = 73;
const YEARS_AHEAD = 1166;
/** 29 February, counted from 1. St. Tib's Day belongs to no week or season. */
const LEAP_DAY = 60;
const ST_TIBS_DAY = "St. Tib's Day";

function ordinal(day: number): string {
  const isTeen = day > 10 && day < 14;
  return `${day}${(!isTeen && ['th', 'st', 'nd', 'rd'][day % 10]) || 'th'}`;
}

interface DiscordianDate {
  weekday: number;
  day: number;
  season: number;
  year: number;
  holiday: string | undefined;
  isStTib: boolean;
}

function dateOf({ texts }: ClockValue): DiscordianDate {
  const [year = 0, dayOfYear = 1] = texts.map(Number);
  const isLeapYear = year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0);
  const daysPassed = dayOfYear - (isLeapYear && dayOfYear >= LEAP_DAY ? 2 : 1);
  const season = Math.floor(daysPassed / DAYS_PER_SEASON);
  const day = (daysPassed % DAYS_PER_SEASON) + 1;
  return {
    weekday: daysPassed % WEEKDAYS.length,
    day,
    season,
    year: year + YEARS_AHEAD,
    holiday: HOLIDAYS[day]?.[season],
    isStTib: isLeapYear && dayOfYear === LEAP_DAY,
  };
}

function part(doc: string, get: (date: DiscordianDate) => string | Text | undefined): ValueSpec<ClockValue> {
  return { kind: 'text', doc, get: (clock) => get(dateOf(clock)) ?? '' };
}

function indexOf(template: Template, name: string, from = 0): number {
  return template.findIndex(
    (node, at) => at >= from && typeof node === 'object' && 'value' in node && node.value === name,
  );
}

/** Replaces each part from `%{` to `%}`. */
function onStTibsDay(template: Template): Template {
  const start = indexOf(template, '{');
  const end = start < 0 ? -1 : indexOf(template, '}', start);
  return end < 0
    ? template
    : [...template.slice(0, start), ST_TIBS_DAY, ...onStTibsDay(template.slice(end + 1))];
}

/** What follows `%N` shows only on a holiday. */
function endingAtN(template: Template): Template {
  const at = indexOf(template, 'N');
  if (at < 0) return template;
  return [
    ...template.slice(0, at),
    { condition: { value: 'H' }, children: template.slice(at), otherwise: [] },
  ];
}

export const ddate = defineBlock({
  title: 'Discordian date',
  summary: 'The date in the Discordian calendar.',
  options: { format: option.format('%{%a, %b %d%}, %Y%N - %H', 'The text.') },
  collector: 'clock',
  panel: 'clock',
  params: () => ({ formats: ['%Y', '%j'] }),
  // Midnight falls on a quarter of an hour in every zone.
  intervalSeconds: () => 15 * 60,
  values: {
    A: part('The day of the week.', ({ weekday }) => WEEKDAYS[weekday]),
    a: part('The day of the week, shortened.', ({ weekday }) => SHORT_WEEKDAYS[weekday]),
    B: part('The season.', ({ season }) => SEASONS[season]),
    b: part('The season, shortened.', ({ season }) => SHORT_SEASONS[season]),
    d: part('The day of the season.', ({ day }) => String(day)),
    e: part('The day of the season as an ordinal, such as `23rd`.', ({ day }) => ordinal(day)),
    Y: part('The Year of Our Lady of Discord.', ({ year }) => String(year)),
    H: part('The name of the holiday, if it is one.', ({ holiday }) => holiday),
    N: part('Ends the text, except on a holiday.', () => []),
    n: part('A line break.', () => ['\n']),
    t: part('A tab.', () => ['\t']),
    '{': part("Starts the part that becomes `St. Tib's Day` on 29 February.", () => []),
    '}': part('Ends that part.', () => []),
    st_tib: {
      kind: 'flag',
      doc: "It is St. Tib's Day.",
      get: (clock) => dateOf(clock).isStTib,
    },
  },
  rewrite: (template) => [
    {
      condition: { value: 'st_tib' },
      children: endingAtN(onStTibsDay(template)),
      otherwise: endingAtN(template),
    },
  ],
  present(clock) {
    const { weekday, day, season, year, holiday, isStTib } = dateOf(clock);
    const date = isStTib
      ? ST_TIBS_DAY
      : `${WEEKDAYS[weekday]}, the ${ordinal(day)} day of ${SEASONS[season]}`;
    return {
      tooltip: `${date}, YOLD ${year}${holiday ? `: ${holiday}` : ''}`,
      icon: { name: 'calendar', shapes: Calendar },
    };
  },
});
