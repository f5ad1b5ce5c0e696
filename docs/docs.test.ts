import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join, relative, resolve } from 'node:path';
import { describe, expect, test } from 'vitest';
import { COMMANDS } from '../cli/definition';
import { readConfig } from '../config/read';

const root = resolve(import.meta.dirname, '..');
const pages = [
  'README.md',
  'CONTRIBUTING.md',
  'CHANGELOG.md',
  ...readdirSync(join(root, 'docs'), { recursive: true, encoding: 'utf8' }).flatMap((name) =>
    name.endsWith('.md') ? `docs/${name}` : [],
  ),
];
const read = (path) => readFileSync(resolve(root, path), 'utf8');
const all = (text, pattern) => [...text.matchAll(pattern)].map((match) => match[1]);
const anchorsOf = (text) =>
  all(text.replaceAll(/^```.*?^```/gms, ''), /^#+ (.*)/gm).map((heading) =>
    heading
      .toLowerCase()
      .replaceAll(/[^\w\- ]/g, '')
      .replaceAll(' ', '-'),
  );

describe.each(pages)('%s', (page) => {
  const text = read(page);

  test('its links lead somewhere', () => {
    const broken = all(text, /\]\((?!https?:)([^)\s]+)\)/g).filter((link) => {
      const [file, anchor] = link.split('#');
      const target = resolve(root, file ? join(dirname(page), file) : page);
      return !existsSync(target) || (anchor !== undefined && !anchorsOf(read(target)).includes(anchor));
    });
    expect(broken).toEqual([]);
  });

  test('the paths that it names exist', () => {
    const folders =
      'blocks|cli|collectors|config|docs|e2e|electron|feed|format|history|renderer|system|tools|\\.ci';
    const paths = all(text, new RegExp(`\`((?:${folders})/[\\w./-]*)\``, 'g'));
    expect(paths.filter((path) => !existsSync(join(root, path)))).toEqual([]);
  });

  test('the commands that it names exist', () => {
    const { scripts } = JSON.parse(read('package.json'));
    expect(all(text, /npm run (?:-s )?([\w:]+)/g).filter((name) => !(name in scripts))).toEqual([]);
    const commands = all(text, /(?:`|^)lintel ([a-z]+)/gm);
    expect(commands.filter((name) => !COMMANDS.some((command) => command.name === name))).toEqual([]);
  });

  test('its TOML examples are valid', () => {
    const examples = all(text, /```toml\n(.*?)```/gs);
    const ownBlocks = all(text, /^lintel block new (\w+)/gm);
    const findUserBlock = (name) => (ownBlocks.includes(name) ? `${name}.ts` : undefined);
    const warnings = (example) => readConfig(Buffer.from(example), page, { findUserBlock }).warnings;
    expect(examples.flatMap(warnings)).toEqual([]);
  });
});

const userPages = pages.filter((page) => dirname(page) === 'docs');

test.each([
  ['docs/README.md', userPages],
  ['CONTRIBUTING.md', pages.filter((page) => dirname(page) === 'docs/dev')],
])('%s leads to every page of its kind', (index, listed) => {
  const linked = (page) => page === index || read(index).includes(`(${relative(dirname(index), page)}`);
  expect(listed.filter((page) => !linked(page))).toEqual([]);
});

test('the manual for users can be read in an hour', () => {
  const written = userPages.filter((page) => page !== 'docs/blocks.md');
  expect(written.flatMap((page) => read(page).match(/\S+/g)).length).toBeLessThanOrEqual(16_000);
});
