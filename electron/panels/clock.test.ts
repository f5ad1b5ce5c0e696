import { expect, test } from 'vitest';
import { timeLocale, zoneFrom } from './clock';

test.each([
  [{ LANG: 'en_US.UTF-8', LC_TIME: 'de_DE@euro' }, 'de-DE'],
  [{ LC_ALL: 'eo', LC_TIME: 'de_DE' }, 'eo'],
  [{ LC_ALL: '', LANG: 'fil_PH' }, 'fil-PH'],
  [{ LANG: 'C.UTF-8' }, 'en-GB'],
  [{ LANG: 'nonsense!' }, 'en-GB'],
  [{}, 'en-GB'],
])('%o is the locale %s', (env, locale) => expect(timeLocale(env)).toBe(locale));

test('the sign of an offset covers its minutes', () => {
  expect(zoneFrom('America/St_Johns', ['-0330', 'NST'])).toMatchObject([{ offsetMinutes: -210 }]);
  expect(zoneFrom(null, ['', ''])).toEqual([]);
});
