import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, expect, test, vi } from 'vitest';
import { blockTypes } from '../../blocks/registry';
import { listBlocks, showBlock } from './show';

const home = mkdtempSync(join(tmpdir(), 'show-'));
afterAll(() => rmSync(home, { recursive: true }));
vi.stubEnv('XDG_CONFIG_HOME', home);
mkdirSync(join(home, 'lintel/blocks'), { recursive: true });
for (const file of ['stocks.ts', 'tsconfig.json']) writeFileSync(join(home, 'lintel/blocks', file), '');

test("the list has every type, and the user's own", () => {
  const list = listBlocks();
  expect(list.match(/(?<=^ {2})\w+/gm)).toEqual([...Object.keys(blockTypes), 'stocks']);
  expect(list).not.toMatch(/\]\(|`/);
});

test.each(Object.entries<any>(blockTypes))('%s shows all its names, and no Markdown', async (type, spec) => {
  const text = await showBlock(type);
  const values = Object.keys(spec.values).map((name) => `%${name}`);
  expect(text.match(/(?<=^ {2})\S+/gm)).toEqual(
    expect.arrayContaining([...Object.keys({ ...spec.options, ...spec.actions }), ...values]),
  );
  expect(text).not.toMatch(/\]\(|`/);
});

test.each([
  ['common', 'on_click'],
  ['bar', 'osd_position'],
  ['alerts', 'disk_percent'],
  ['Clock', 'locale'],
])('%s shows %s', async (name, option) => {
  const text = await showBlock(name);
  expect(text).toContain(`\n  ${option} (`);
  expect(text).not.toMatch(/\]\(|`/);
});

test.each([
  ['batery', 'battery'],
  ['wifi', 'wireless'],
  ['stock', 'stocks'],
])('%s leads to %s', (typed, meant) => expect(showBlock(typed)).rejects.toThrow(`did you mean "${meant}"?`));
