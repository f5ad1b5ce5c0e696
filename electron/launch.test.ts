import { expect, test } from 'vitest';
import { electronFlags } from './launch';

test("V8 keeps its default flags, for which alone Electron's built-in code cache holds", () => {
  expect(electronFlags(true).filter((flag) => flag.startsWith('--js-flags'))).toEqual([]);
});
