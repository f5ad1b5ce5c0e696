import { expect, test } from 'vitest';
import { scanSheet } from './scan';

const named = (css) => scanSheet(css).filter((piece) => typeof piece !== 'string');
const textOf = (css) => scanSheet(css).join('');

test.each([
  ['@import "a.css";', 'a.css', []],
  ["@IMPORT/* why */'a;b.css'", 'a;b.css', []],
  ['@import url( a\\ b.css );', 'a b.css', []],
  ['@import URL( "a\\2e css" ) print, (width > 5px);', 'a.css', ['@media print , (width > 5px)']],
  ['@import "a" layer;', 'a', ['@layer ']],
  [
    '@import "a" layer(x.y) supports(color: rgb(0 0 0)) screen;',
    'a',
    ['@supports (color: rgb(0 0 0))', '@media screen', '@layer x.y'],
  ],
])('%s is an import', (css, address, conditions) => {
  expect(named(css)).toEqual([{ kind: 'import', address, conditions, line: 1 }]);
});

test.each([
  '@import a.css;',
  '@import;',
  '@import "a"\n.b { color: red }',
  '@import "a"\n@import "b";',
  '@import "a" supports(;',
  '@media print { @import "a"; }',
])('%j is a fault', (css) => {
  expect(named(css)).toMatchObject([{ kind: 'fault', line: 1 }]);
});

test('images and fonts are found with their lines and properties', () => {
  const css = `/* one\r\ntwo */ a { background: url(a.png), url('b c.png');
    --icon: image-set("d.png" 1x type("image/png"), url(e.png) 2x) }
    @font-face { src: local("F"), url("f.woff2") format("woff2") }`;
  expect(named(css)).toMatchObject([
    { address: 'a.png', line: 2, property: 'background', isQuoted: false },
    { address: 'b c.png', line: 2, property: 'background', isQuoted: true },
    { address: 'd.png', line: 3, property: '--icon', isQuoted: true },
    { address: 'e.png', line: 3, property: '--icon', isQuoted: false },
    { address: 'f.woff2', line: 4, property: 'src', isQuoted: true },
  ]);
});

test.each([
  '/* @import "a"; url(b) */ a { color: red }',
  `a::after { content: "url(a) \\" @import 'b'; }" }`,
  'a { background: url(data:image/png;base64,AA/*), url("#clip"), my-url(a), url() }',
  '@namespace svg url(http://www.w3.org/2000/svg);',
  '@supports (background: url(a)) { a { color: red } }',
  'a { content: "cut off\n; color: red }',
])('%j names no file, and stays as it is', (css) => {
  expect(scanSheet(css)).toEqual([css]);
});

test.each([
  ['a { color: rgb(1 2', 'a { color: rgb(1 2)}'],
  ['a { content: "b', 'a { content: "b"}'],
  ['a {} /* b', 'a {} /* b */'],
  ['a {} b', 'a {} b;{}'],
  ['a {};', 'a {};;{}'],
  ['a {} } b {}', 'a {} ] b {}'],
])('%j cannot spoil what follows it', (css, whole) => {
  expect(textOf(css)).toBe(whole);
});

test('megabytes in one address, string or comment are no trouble', () => {
  const long = 'A'.repeat(1_300_000);
  const css = `/*${long}*/ a { background: url(data:,${long}), url("data:,${long}") }`;
  expect(textOf(css)).toHaveLength(css.length);
});
