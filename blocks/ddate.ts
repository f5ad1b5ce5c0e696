import { defineBlock } from './block-type';
import { option } from './options';
import { fill, joinText, type Text } from '../format/text';
import { worded } from './worded';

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

function ordinal(day: number): string {
  const isTeen = day > 10 && day < 14;
  return `${day}${(!isTeen && ['th', 'st', 'nd', 'rd'][day % 10]) || 'th'}`;
}

function fillDate(format: string, year: number, dayOfYear: number): Text {
  const isLeapYear = year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0);
  const daysPassed = dayOfYear - (isLeapYear && dayOfYear >= LEAP_DAY ? 2 : 1);
  const season = Math.floor(daysPassed / DAYS_PER_SEASON);
  const day = (daysPassed % DAYS_PER_SEASON) + 1;
  const holiday = HOLIDAYS[day]?.[season];

  let shown = format;
  if (isLeapYear && dayOfYear === LEAP_DAY) shown = shown.replace(/%\{.*?%\}/gs, "St. Tib's Day");
  if (!holiday) shown = shown.replace(/%N.*/s, '');
  return fill(shown, {
    A: WEEKDAYS[daysPassed % WEEKDAYS.length] ?? '',
    a: SHORT_WEEKDAYS[daysPassed % WEEKDAYS.length] ?? '',
    B: SEASONS[season] ?? '',
    b: SHORT_SEASONS[season] ?? '',
    d: String(day),
    e: ordinal(day),
    Y: String(year + YEARS_AHEAD),
    H: holiday ?? '',
    n: ['\n'],
    t: ['\t'],
    N: [],
    '{': [],
    '}': [],
  });
}

export const ddate = defineBlock({
  title: 'Discordian date',
  summary: 'The date in the Discordian calendar.',
  placeholders: {
    A: 'The day of the week.',
    a: 'The day of the week, shortened.',
    B: 'The season.',
    b: 'The season, shortened.',
    d: 'The day of the season.',
    e: 'The day of the season as an ordinal, such as `23rd`.',
    Y: 'The Year of Our Lady of Discord.',
    H: 'The name of the holiday, if it is one.',
    N: 'Ends the text, except on a holiday.',
    n: 'A line break.',
    t: 'A tab.',
    '{': "Starts the part that becomes `St. Tib's Day` on 29 February.",
    '}': 'Ends that part.',
  },
  options: { format: option.text('%{%a, %b %d%}, %Y%N - %H', 'The text.') },
  collector: 'clock',
  panel: 'clock',
  params: () => ({ formats: ['%Y', '%j'] }),
  // Midnight falls on a quarter of an hour in every zone.
  intervalSeconds: () => 15 * 60,
  render({ texts }, { format }) {
    const [year = 0, dayOfYear = 1] = texts.map(Number);
    return {
      ...worded(format, (any) => fillDate(any, year, dayOfYear)),
      tooltip: joinText(fillDate('%{%A, the %e day of %B%}, YOLD %Y%N: %H', year, dayOfYear)),
      icon: { name: 'calendar' },
    };
  },
});
