import { spawnSync } from 'node:child_process';
import { cpSync, mkdirSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { packageRoot } from '../system/package-root';
import { RULES } from './import-rules.js';

const FOLDERS = Object.keys(RULES);

/** Lints the files under the project's rules, and gives those that break `rule`. */
function refused(files, rule) {
  const root = mkdtempSync(join(tmpdir(), 'imports-'));
  onTestFinished(() => rmSync(root, { recursive: true }));
  for (const name of ['.oxlintrc.json', 'tools/import-rules.js', 'package.json'])
    cpSync(join(packageRoot(), name), join(root, name));
  for (const [path, text] of Object.entries(files)) {
    mkdirSync(dirname(join(root, path)), { recursive: true });
    writeFileSync(join(root, path), text);
  }
  const oxlint = join(packageRoot(), 'node_modules/.bin/oxlint');
  const { stdout } = spawnSync(oxlint, ['-f', 'json'], { cwd: root, encoding: 'utf8' });
  const faults = JSON.parse(stdout).diagnostics.filter(({ code }) => code.includes(rule));
  return [...new Set(faults.map(({ filename }) => filename))].sort();
}

test('every folder of source code has a rule', () => {
  const folders = readdirSync(packageRoot(), { withFileTypes: true })
    .filter(
      (entry) => entry.isDirectory() && !/^(\..*|node_modules|dist|docs|e2e|test-results)$/.test(entry.name),
    )
    .map(({ name }) => name);
  expect(folders.sort()).toEqual(FOLDERS.toSorted());
});

test('imports between folders run one way', () => {
  const backwards = Object.values(RULES).flatMap(({ imports, types = [] }, index) =>
    [...imports, ...types].filter((other) => FOLDERS.indexOf(other) >= index),
  );
  expect(backwards).toEqual([]);
});

test('the linter refuses a forbidden import in every form, and no other', () => {
  const forbidden = {
    'blocks/value.ts': `import { a } from '../collectors/cpu';`,
    'blocks/type.ts': `import type { A } from '../config/config';`,
    'config/a/b/deep.ts': `import { a } from '../../../feed';`,
    'format/bare.ts': `import '../system/time';`,
    'format/node.ts': `import 'node:fs';`,
    'renderer/koffi.tsx': `import 'koffi';`,
    'system/passed-on.ts': `export { a } from '../format/fill';`,
    'system/all.ts': `export * from '../cli/main';`,
    'electron/dynamic.ts': `export const a = import('../renderer/bar');`,
    'cli/electron.ts': `import 'electron/main';`,
  };
  const allowed = {
    'blocks/its-type.ts': `import type { A } from '../collectors/cpu';`,
    'blocks/a/own.ts': `import '../config';`,
    'format/data.ts': `import '../system/data/look-up';`,
    'electron/app.ts': `import 'electron';`,
    'cli/launch.ts': `import '../electron/launch';`,
    'format/any.test.ts': `import 'node:fs';`,
  };
  expect(refused({ ...forbidden, ...allowed }, 'imports')).toEqual(Object.keys(forbidden).sort());
  expect(refused({ 'format/a.ts': `import 'fs';` }, 'prefer-node-protocol')).toEqual(['format/a.ts']);
});

test('it refuses a cycle of files', () => {
  const file = (next) => `import { a as next } from './${next}';\nexport const a = () => next;`;
  const files = { 'feed/a.ts': file('b'), 'feed/b.ts': file('c'), 'feed/c.ts': file('a') };
  expect(refused(files, 'no-cycle')).toEqual(Object.keys(files));
});
