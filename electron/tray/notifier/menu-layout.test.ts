import fc from 'fast-check';
import { expect, test } from 'vitest';
import type { MenuEntry } from '../contract';
import { parseLayout } from './menu-layout';

const entry = (properties: object, children: unknown[] = []) => [1, properties, children];
const parse = (...entries: unknown[]) => parseLayout(entry({}, entries), async () => null);
const depth = (entries: MenuEntry[]): number => Math.max(0, ...entries.map((e) => 1 + depth(e.children)));
const count = (entries: MenuEntry[]): number => entries.reduce((sum, e) => sum + 1 + count(e.children), 0);

test('properties become entries', async () => {
  expect(
    await parse(
      entry({ label: '_Save my__file', shortcut: [['Control', 'S']], enabled: false }),
      entry({ 'toggle-type': 'checkmark', 'toggle-state': -1 }),
      entry({ 'toggle-type': 'radio', 'toggle-state': 1 }),
      entry({ 'children-display': 'submenu' }),
    ),
  ).toMatchObject([
    { kind: 'command', label: 'Save my_file', shortcut: 'Ctrl+S', enabled: false },
    { kind: 'check', checked: 'mixed', enabled: true },
    { kind: 'radio', checked: true },
    { kind: 'submenu', children: [] },
  ]);
});

test('hidden entries leave no stray separators', async () => {
  const [line, hidden, shown] = [entry({ type: 'separator' }), entry({ visible: false }), entry({})];
  const entries = await parse(hidden, line, shown, line, hidden, line, shown, line, hidden);
  expect(entries.map(({ kind }) => kind)).toEqual(['command', 'separator', 'command']);
});

test('depth is limited', async () => {
  let nested = entry({});
  for (let level = 0; level < 50; level++) nested = entry({}, [nested]);
  expect(depth(await parse(nested))).toBe(8);
});

test('a huge submenu is cut, and the entries after it stay', async () => {
  const entries = await parse(entry({}, Array(50_000).fill(entry({}))), entry({ label: 'Quit' }));
  expect(count(entries)).toBe(1000);
  expect(entries.at(-1)?.label).toBe('Quit');
});

test('any layout gives entries', async () => {
  const key = fc.constantFrom('type', 'label', 'visible', 'icon-data', 'shortcut', 'toggle-state');
  const { node } = fc.letrec((tie) => ({
    node: fc.oneof(
      fc.anything(),
      fc.tuple(fc.integer(), fc.dictionary(key, fc.anything()), fc.array(tie('node'), { maxLength: 3 })),
    ),
  }));
  await fc.assert(
    fc.asyncProperty(node, async (root) => {
      expect(depth(await parseLayout(root, async () => null))).toBeLessThanOrEqual(8);
    }),
    { seed: 1 },
  );
});
