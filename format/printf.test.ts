import { execFileSync } from 'node:child_process';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { printf } from './printf';
import { joinText } from './text';

test("agrees with the C library's printf", () => {
  const conversion = fc.tuple(
    fc.constantFrom('', '0', '-', '+', ' ', '+0'),
    fc.constantFrom('', '1', '3', '7'),
    fc.constantFrom('d', 'f', '.f', '.0f', '.1f', '.02f', 'g'),
    // Eighths are exact in any precision, and include the halves that C rounds to even.
    fc.integer({ min: -800, max: 8000 }).map((eighths) => eighths / 8),
  );
  const cases = fc.sample(conversion, { seed: 1, numRuns: 600 }).map(([flags, width, kind, value]) => ({
    format: `[%${flags}${width}${kind}%s]`,
    value: kind === 'd' ? Math.floor(value) : value,
  }));
  const args = [
    cases.map(({ format }) => format).join('\n'),
    ...cases.flatMap(({ value }) => [String(value), '%']),
  ];
  const expected = execFileSync('printf', args, { encoding: 'utf8', env: { ...process.env, LC_ALL: 'C' } });
  expect(cases.map(({ format, value }) => joinText(printf(format, value, '%')))).toEqual(
    expected.split('\n'),
  );
});

test("the user's text stays theirs, and a conversion that does not fit stays as typed", () => {
  expect(printf('<b>%d</b>%%', 7)).toEqual(['<b>', { outside: '7' }, '</b>', { outside: '%' }]);
  expect(joinText(printf('%s %d %d %n', 7, '%'))).toBe('%s %d %d %n');
});

test('any format gives a short text without NaN', () => {
  const format = fc.string({ unit: fc.constantFrom(...'%%%09.-+ dfgscl'), maxLength: 12 });
  const property = fc.property(format, fc.double({ min: 0, max: 1e6, noNaN: true }), (text, value) => {
    expect(joinText(printf(text, value, '%'))).toMatch(/^[^N]{0,2100}$/);
  });
  fc.assert(property, { seed: 1, numRuns: 2000 });
});
