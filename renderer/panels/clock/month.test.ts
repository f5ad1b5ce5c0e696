import { execFileSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { firstWeekdayOf, monthFrom, weeksOf } from './month';

const iso = (day) => day.toISOString().slice(0, 10);

test.each([1, 6, 7])(
  'with weeks from day %i, ten years of week numbers agree with date(1)',
  (firstWeekday) => {
    const weeks = Array.from({ length: 120 }, (_, offset) =>
      weeksOf(monthFrom(new Date('2020-01-31'), offset), firstWeekday),
    ).flat();
    const input = weeks.map(({ days }) => iso(days.find((day) => day.getUTCDay() === 3))).join('\n');
    const numbers = execFileSync('date', ['-u', '-f', '-', '+%V'], { input, encoding: 'utf8' });
    expect(weeks.map(({ number }) => number)).toEqual(numbers.trim().split('\n').map(Number));
  },
);

test.each([
  ['de-DE', '2026-10-26'],
  ['en-US', '2026-11-01'],
  ['ar-EG', '2026-10-31'],
])('in %s, November 2026 begins on %s', (locale, first) => {
  expect(iso(weeksOf(new Date('2026-11-01'), firstWeekdayOf(locale))[0].days[0])).toBe(first);
});
