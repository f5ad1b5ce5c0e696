import { execFileSync } from 'node:child_process';
import { expect, onTestFinished, test, vi } from 'vitest';
import { Machine } from '../testing/machine';
import { calendarLocale } from './calendar';

test.each([
  [undefined, { LANG: 'en_US.UTF-8', LC_TIME: 'de_DE@euro' }, 'de-DE'],
  [undefined, { LC_ALL: 'eo', LC_TIME: 'de_DE' }, 'eo'],
  [undefined, { LC_ALL: '', LANG: 'fil_PH' }, 'fil-PH'],
  [undefined, { LANG: 'C.UTF-8' }, 'en-GB'],
  [undefined, { LANG: 'nonsense!' }, 'en-GB'],
  [undefined, {}, 'en-GB'],
  ['de_DE.UTF-8', { LC_ALL: 'en_US.UTF-8' }, 'de-DE'],
  ['sr_RS.UTF-8@latin', {}, 'sr-Latn-RS'],
  ['C', { LANG: 'fr_FR.UTF-8' }, 'en-GB'],
  ['', { LANG: 'fr_FR.UTF-8' }, 'fr-FR'],
  ['nonsense!', { LANG: 'fr_FR.UTF-8' }, 'fr-FR'],
])("a block's %j in %o is the locale %s", (name, env, tag) =>
  expect(calendarLocale(name, env).tag).toBe(tag),
);

test.each([
  ['pl_PL', 'ISO-8859-2', 1, 'nie', 'styczeń'],
  ['es_US', 'ISO-8859-1', 7, 'dom', 'enero'],
  ['ar_EG', 'ISO-8859-6', 6, 'ح', 'يناير'],
])('%s in %s, where it is installed, gives its own first day and names', (source, charset, ...expected) => {
  const { root } = new Machine();
  execFileSync('localedef', ['-i', source, '-f', charset, `${root}/${source}`]);
  vi.stubEnv('LOCPATH', root);
  onTestFinished(() => void vi.unstubAllEnvs());
  const { firstWeekday, weekdays, months } = calendarLocale(source, {}).installed;
  expect([firstWeekday, weekdays[0], months[0]]).toEqual(expected);
});
