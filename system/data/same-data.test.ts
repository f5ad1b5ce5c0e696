import { isDeepStrictEqual } from 'node:util';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { isSameData } from './same-data';

test("it agrees with Node's comparison on plain data", () => {
  const data = fc.letrec((tie) => ({
    any: fc.oneof(
      { maxDepth: 2 },
      fc.constantFrom(0, 1, NaN, '', null, undefined),
      fc.array(tie('any'), { maxLength: 2 }),
      fc.dictionary(fc.constantFrom('0', 'a', 'constructor'), tie('any'), { noNullPrototype: true }),
    ),
  })).any;
  fc.assert(
    fc.property(data, data, (one, other) => {
      expect(isSameData(one, structuredClone(one))).toBe(true);
      expect(isSameData(one, other)).toBe(isDeepStrictEqual(one, other));
    }),
    { seed: 1, numRuns: 2000 },
  );
});

test('what it cannot look into counts as changed', () => {
  expect(isSameData(new Map([[1, 2]]), new Map([[1, 3]]))).toBe(false);
  expect(isSameData(Buffer.from('a'), Buffer.from('b'))).toBe(false);
  expect(isSameData(new Date(1), new Date(2))).toBe(false);
});

test('a table without a prototype is plain data', () => {
  expect(isSameData(Object.assign(Object.create(null), { a: 1 }), { a: 1 })).toBe(true);
});
