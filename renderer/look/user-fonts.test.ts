import { expect, test, vi } from 'vitest';
import { resolveList } from './user-fonts';

vi.mock('./store', () => ({ sendFontNeeds() {} }));

const MONO = '"DejaVu Sans Mono", "Lintel fallback 1"';
const stacks = { dejavusansmono: { families: MONO, iconsAtSeparators: '' } };

test.each([
  ['dejavusansmono', MONO],
  ['"Own, too", dejavusansmono', `"Own, too", ${MONO}`],
  ['dejavusansmono, MONO', `"DejaVu Sans Mono", MONO, ${MONO}`],
  ['Mono', "Mono, 'Lintel fallback'"],
  ['var(--a), dejavusansmono', "var(--a), dejavusansmono, 'Lintel fallback'"],
])("the sheet's own families keep their place in %s", (list, resolved) => {
  expect(resolveList(list, ['own, too', 'mono'], stacks)).toBe(resolved);
});
