import { spawnSync } from 'node:child_process';
import { copyFileSync, mkdirSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { packageRoot } from '../system/package-root';

const CORE = 'data system i3 format collectors history blocks config statusline feed control';

/** What each folder may import, and after `|` what it may take types from. A folder comes after all of those. */
const RULES = {
  data: '',
  system: 'data',
  i3: 'data',
  format: 'data',
  'user-blocks': 'data system',
  collectors: 'data system i3 user-blocks',
  history: 'data system format collectors',
  blocks: 'data format | collectors history',
  config: 'data system format blocks',
  statusline: 'data system format blocks',
  feed: 'data system format collectors history blocks config',
  control: 'data system',
  electron: CORE,
  renderer: `data format | ${CORE} electron`,
  cli: `${CORE} electron`,
  testbed: `${CORE} electron cli user-blocks`,
  bench: `${CORE} electron cli testbed user-blocks`,
  scripts: `${CORE} electron cli testbed user-blocks`,
};
const FOLDERS = Object.keys(RULES);
const PURE = ['data', 'format', 'blocks', 'renderer'];

const FORMS = {
  named: (path) => `import { a } from '${path}';\nexport const b = a;`,
  bare: (path) => `import '${path}';`,
  passedOn: (path) => `export { a } from '${path}';`,
  all: (path) => `export * from '${path}';`,
  dynamic: (path) => `export const b = import('${path}');`,
  type: (path) => `import type { A } from '${path}';\nexport type B = A;`,
};

function allowedFrom(folder) {
  const [values, types = []] = RULES[folder].split('|').map((names) => names.match(/[\w-]+/g) ?? []);
  return { values, types: [...values, ...types] };
}

/** Lints the files under the project's rules, and gives those that break `rule`. */
function refused(files, rule) {
  const root = mkdtempSync(join(tmpdir(), 'imports-'));
  onTestFinished(() => rmSync(root, { recursive: true }));
  copyFileSync(join(packageRoot(), '.oxlintrc.json'), join(root, '.oxlintrc.json'));
  for (const [path, text] of Object.entries(files)) {
    mkdirSync(dirname(join(root, path)), { recursive: true });
    writeFileSync(join(root, path), text);
  }
  const oxlint = join(packageRoot(), 'node_modules/.bin/oxlint');
  const { stdout } = spawnSync(oxlint, ['-f', 'json'], { cwd: root, encoding: 'utf8', maxBuffer: 2 ** 26 });
  const faults = JSON.parse(stdout).diagnostics.filter(({ code }) => code.includes(rule));
  return [...new Set(faults.map(({ filename }) => filename))].sort();
}

function expectRefusals(cases) {
  const files = Object.fromEntries(cases.map(({ file, text }) => [file, text]));
  const found = new Set(refused(files, 'no-restricted-imports'));
  const wrong = cases.filter(({ file, isAllowed }) => found.has(file) === isAllowed);
  expect(wrong.map(({ file, isAllowed }) => `${file} is ${isAllowed ? 'refused' : 'let through'}`)).toEqual(
    [],
  );
}

test('every folder of source code has a rule', () => {
  const folders = readdirSync(packageRoot(), { withFileTypes: true })
    .filter(
      (entry) =>
        entry.isDirectory() && !/^(\..*|node_modules|dist|e2e|packaging|test-results)$/.test(entry.name),
    )
    .map(({ name }) => name);
  const hasSource = (folder) =>
    readdirSync(join(packageRoot(), folder), { recursive: true }).some((file) =>
      /(?<!\.test)\.tsx?$/.test(file),
    );
  expect(folders.filter(hasSource).sort()).toEqual(FOLDERS.toSorted());
});

test('imports between folders run one way, so no two can import each other', () => {
  const backwards = FOLDERS.flatMap((folder, index) =>
    allowedFrom(folder).types.flatMap((other) =>
      FOLDERS.indexOf(other) < index ? [] : `${folder} → ${other}`,
    ),
  );
  expect(backwards).toEqual([]);
});

test('the linter refuses just the forbidden imports between folders, in every form', () => {
  const pairs = FOLDERS.flatMap((from) =>
    [...FOLDERS, 'e2e'].flatMap((to) => (to === from ? [] : { from, to })),
  );
  expectRefusals(
    pairs.flatMap(({ from, to }) => {
      const { values, types } = allowedFrom(from);
      return [
        ...Object.entries(FORMS).map(([form, write]) => ({
          file: `${from}/${form}-${to}.ts`,
          text: write(`../${to}/part`),
          isAllowed: (form === 'type' ? types : values).includes(to),
        })),
        {
          file: `${from}/a/b/${to}.tsx`,
          text: FORMS.named(`../../../${to}`),
          isAllowed: values.includes(to),
        },
      ];
    }),
  );
});

test('it keeps the machine out of the pure folders, and Electron in its own', () => {
  const cases = FOLDERS.flatMap((from) =>
    ['node:fs', 'koffi', 'electron', 'electron/main'].flatMap((name) =>
      ['named', 'dynamic'].map((form) => ({
        file: `${from}/${form}-${name.replace(/\W/, '-')}.ts`,
        text: FORMS[form](name),
        isAllowed: name.startsWith('electron') ? from === 'electron' : !PURE.includes(from),
      })),
    ),
  );
  expectRefusals(cases);
  expect(refused({ 'format/a.ts': FORMS.named('fs') }, 'prefer-node-protocol')).toEqual(['format/a.ts']);
});

test('it refuses a cycle of files', () => {
  const file = (next) => `import { a as next } from './${next}';\nexport const a = () => next;`;
  const files = { 'feed/a.ts': file('b'), 'feed/b.ts': file('c'), 'feed/c.ts': file('a') };
  expect(refused(files, 'no-cycle')).toEqual(Object.keys(files));
});
