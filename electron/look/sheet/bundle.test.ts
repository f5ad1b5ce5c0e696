import { execFileSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync, symlinkSync, truncateSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { beforeEach, expect, onTestFinished, test, vi } from 'vitest';
import { bundleSheet, MAX_ASSET_BYTES, MAX_IMPORTS, MAX_SHEETS_BYTES } from './bundle';
import { followBundle } from './follow';

let home: string;

beforeEach(() => {
  home = mkdtempSync(join(tmpdir(), 'lintel-sheet-'));
  vi.stubEnv('HOME', home);
  return () => {
    vi.unstubAllEnvs();
    rmSync(home, { recursive: true });
  };
});

function write(files: Record<string, string | Buffer>): void {
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(dirname(join(home, name)), { recursive: true });
    writeFileSync(join(home, name), text);
  }
}

async function bundle(files: Record<string, string | Buffer>) {
  write(files);
  const { css, urls, warnings } = await bundleSheet(join(home, 'style.css'), () => {});
  const short = (text) => text.replaceAll(`${home}/`, '');
  return { css, files: urls.map((url) => short(fileURLToPath(url))), warnings: warnings.map(short) };
}

test('an address is relative to the file that names it, or absolute in any of three ways', async () => {
  const found = await bundle({
    'style.css': `@import "in/a.css" print;@import "~/b.css";@import "${home}/c.css";@import "file://${home}/d%20.css";e{}`,
    'in/a.css': '\uFEFF@import "../b.css" layer(x);a{mask:url(a.svg#view)}',
    'in/a.svg': '',
    'b.css': 'b{}',
    'c.css': 'c{}',
    'd .css': 'd{}',
  });
  expect(found).toMatchObject({ files: ['in/a.svg'], warnings: [] });
  expect(found.css.replace(/file:.*#/, '#')).toBe(
    '@media print{@layer x{b{}}a{mask:url("#view")}}b{}c{}d{}e{}',
  );
});

test('an address is a plain path if such a file exists, and else a URL', async () => {
  const css = 'a{b:url("100% #1?.png"), url("my%20font.ttf?v=4#iefix")}';
  expect(await bundle({ 'style.css': css, '100% #1?.png': '', 'my font.ttf': '' })).toMatchObject({
    files: ['100% #1?.png', 'my font.ttf'],
    warnings: [],
  });
});

test("a linked sheet's files lie beside the link, or else beside the original", async () => {
  symlinkSync('dotfiles/sheet.css', join(home, 'style.css'));
  const files = { 'a.png': '', 'dotfiles/a.png': '', 'dotfiles/b.png': '' };
  expect(await bundle({ ...files, 'dotfiles/sheet.css': 'a{b:url(a.png),url(b.png)}' })).toMatchObject({
    files: ['a.png', 'dotfiles/b.png'],
  });
});

test('each fault is reported with its place, and the rest works', async () => {
  write({ 'big.css': '', 'big.png': '', 'loop.css': '\n@import "link.css";loop{}' });
  truncateSync(join(home, 'big.css'), MAX_SHEETS_BYTES);
  truncateSync(join(home, 'big.png'), MAX_ASSET_BYTES + 1);
  execFileSync('mkfifo', [join(home, 'pipe')]);
  symlinkSync('style.css', join(home, 'link.css'));
  symlinkSync('knot', join(home, 'knot'));
  const imports = ['gone.css', 'pipe', 'big.css', 'loop.css', 'knot', 'https://a.invalid/b'];
  const images = ['pipe', 'big.png', '//a.invalid/b', 'file://a.invalid/b'];
  const lines = [
    ...imports.map((name) => `@import "${name}";`),
    ...images.map((name) => `a{b:url(${name})}`),
  ];
  const { css, files, warnings } = await bundle({ 'style.css': lines.join('\n') });
  expect(css.replaceAll('\n', '')).toBe(`loop{}${'a{b:url("about:invalid")}'.repeat(4)}`);
  expect(files).toEqual([]);
  expect(warnings).toEqual([
    'style.css:1: cannot import "gone.css": there is no gone.css',
    'style.css:2: cannot import "pipe": pipe is not a regular file',
    'style.css:3: cannot import "big.css": the sheets may hold 4 MB in all',
    'loop.css:2: cannot import "link.css": the imports form a loop',
    expect.stringMatching(/^style.css:5: cannot import "knot": .*too many symbolic links/),
    'style.css:6: cannot import "https://a.invalid/b": a style sheet cannot use the network',
    'style.css:7: cannot load "pipe": pipe is not a regular file',
    'style.css:8: cannot load "big.png": it is larger than 64 MB',
    'style.css:9: cannot load "//a.invalid/b": a style sheet cannot use the network',
    'style.css:10: cannot load "file://a.invalid/b": a style sheet cannot use the network',
  ]);
});

const squeezed = (css) => css.replace(/\s+/g, '');

test.each([
  ["@IMPORT/* why */'a b.css'", 'a{}'],
  ['@import url( a\\ b.css );', 'a{}'],
  ['@import URL( "a b\\2e css" ) print, (width > 5px);', '@media print, (width > 5px) {a{}}'],
  ['@import "a b.css" layer;', '@layer {a{}}'],
  [
    '@import "a b.css" layer(x.y) supports(color: rgb(0 0 0)) screen;',
    '@supports (color: rgb(0 0 0)) {@media screen {@layer x.y {a{}}}}',
  ],
])('%s is an import', async (sheet, expected) => {
  const { css, warnings } = await bundle({ 'style.css': sheet, 'a b.css': 'a{}' });
  expect([squeezed(css), warnings]).toEqual([squeezed(expected), []]);
});

test.each([
  '@import a;',
  '@import;',
  '@import "a"\n.b { color: red }',
  '@import "a"\n@import "a";',
  '@import "a" supports(;',
  '@media print { @import "a"; }',
])('%j is a fault', async (sheet) => {
  const { css, warnings } = await bundle({ 'style.css': sheet, a: 'imported{}' });
  expect(warnings.at(-1)).toMatch(/^style.css:1: /);
  expect(css).not.toContain('import');
});

test('images and fonts are found wherever they stand', async () => {
  const { warnings } = await bundle({
    'style.css': `/* one\r\ntwo */ a { background: url(a.png), url('b c.png');
    --icon: image-set("d.png" 1x type("image/png"), url(e.png) 2x) }
    @font-face { src: local("F"), url("f.woff2") format("woff2") }`,
  });
  expect(warnings.map((warning) => /(\d): cannot load "(.*)"/.exec(warning)!.slice(1).join(' '))).toEqual([
    '2 a.png',
    '2 b c.png',
    '3 d.png',
    '3 e.png',
    '4 f.woff2',
  ]);
});

test.each([
  `a::after {content: "url(a) \\" @import 'b'; }"}`,
  'a {background: url(data:image/png;base64,AA/*), url("#clip"), my-url(a), url()}',
  '@namespace svg url(http://www.w3.org/2000/svg);',
  '@supports (background: url(a)) {a {color: red;&:hover {color: blue}}}',
  `a {background: url(data:,${'A'.repeat(1_300_000)}), url("data:,${'A'.repeat(1_300_000)}")}`,
])('case %# names no file, and stays as it is', async (css) => {
  expect(await bundle({ 'style.css': `/* @import "a"; url(b) */${css}` })).toEqual({
    css,
    files: [],
    warnings: [],
  });
});

test.each([
  'b { color: rgb(1 2',
  'b { content: "c',
  '/* b',
  'b',
  '}',
  'b { color: red',
  '@media (b',
  'b[c="d] { e: f }',
])('the slip in %j is reported, and spoils neither what is before it nor the next sheet', async (slip) => {
  const { css, warnings } = await bundle({ 'style.css': '@import "a" print;z{}', a: `a{}\n${slip}` });
  expect(warnings).toEqual([expect.stringMatching(/^a:2: un/)]);
  expect(squeezed(css)).toMatch(/^@mediaprint\{a\{\}(b\{(color:red)?\})?\}z\{\}$/);
});

test('bytes that are not UTF-8 are reported with their line, but not in a comment', async () => {
  const latin1 = (css) => bundle({ 'style.css': Buffer.from(css, 'latin1') });
  expect((await latin1('/* é */ a /* é */ { b: c /* é */ d; --e: f /* é */ }')).warnings).toEqual([]);
  expect(await latin1('a{b:c;\ncontent:"é";d:e}')).toMatchObject({
    css: 'a{b:c;d:e}',
    warnings: ['style.css:2: this line is not UTF-8; save the file as UTF-8'],
  });
  expect(await bundle({ 'style.css': Buffer.from('\uFEFFa { b: c }\n', 'utf16le') })).toMatchObject({
    css: '',
    warnings: ['style.css:1: this line is not UTF-8; save the file as UTF-8'],
  });
});

test('a style.css that is a pipe holds nothing up', async () => {
  execFileSync('mkfifo', [join(home, 'style.css')]);
  expect((await bundle({})).warnings).toEqual(['cannot read style.css: it is not a regular file']);
});

test('sheets that each import the next twice come to an end', async () => {
  const sheets = Array.from({ length: 40 }, (_, at) => [`${at}`, `@import "${at + 1}";`.repeat(2)]);
  const { warnings } = await bundle({ ...Object.fromEntries(sheets), 40: '', 'style.css': '@import "0";' });
  expect(warnings).toEqual([expect.stringContaining(`only the first ${MAX_IMPORTS} imports`)]);
});

test("pywal's wallpaper is looked for only if the sheet uses it", async () => {
  write({ 'wal.css': ':root { --wallpaper: url("None"); }' });
  expect((await bundle({ 'style.css': '@import "wal.css";' })).warnings).toEqual([]);
  expect((await bundle({ 'style.css': '@import "wal.css"; a { b: var(--wallpaper) }' })).warnings).toEqual([
    'wal.css:1: cannot load "None": there is no None',
  ]);
});

test('a file is followed from before it exists, and a fault is reported once', async () => {
  write({ 'style.css': '@import "new/a.css";@import "never.css";' });
  const warn = vi.fn();
  let css = '';
  const sheet = followBundle(
    (watch) => bundleSheet(join(home, 'style.css'), watch),
    (made) => (css = made.css),
    warn,
  );
  onTestFinished(sheet.close);
  await sheet.reread();
  write({ 'new/a.png': 'one', 'new/a.css': 'a{b:url(a.png)}' });
  await expect.poll(() => css).toContain('a.png?');
  const before = css;
  write({ 'new/a.png': 'other' });
  await expect.poll(() => css).not.toBe(before);
  expect(warn).toHaveBeenCalledTimes(2);
});
