import { execFileSync } from 'node:child_process';
import { symlinkSync } from 'node:fs';
import { describe, expect, test, vi } from 'vitest';
import { temporaryHome } from '../testing/folder';
import { faultsOf, readBar, readFiles } from '../testing/polybar';
import { errorsOf, read } from '../testing/read-text';
import { parseResources } from './resources';
import { parseColor, parseExtent, parseLength } from './units';

/** What a value comes to. A font is passed on untouched. */
const valueOf = (typed: string, rest = '') => readBar(`font-0 = ${typed}\n${rest}`).bar.fonts![0];

describe('lines', () => {
  test.each([
    ['a b', 'a b'],
    ['"  a  "', '  a  '],
    ['"a" and "b"', 'a" and "b'],
    ['"a', '"a'],
    ["'a'", "'a'"],
    ['a = b ; c # d', 'a = b ; c # d'],
    ['a\\\\b\\c', 'a\\b\\c'],
    ['a ${root.height}', 'a ${root.height}'],
  ])('%s is %j', (typed, value) => expect(valueOf(typed)).toBe(value));

  test('comments and blanks are passed over, and a section may be opened twice', () => {
    const { dialect, config, warnings } = read(
      '; a\n  # b\n\t[bar/a] \nheight=30\n[x]\n[bar/a]\n  bottom\t=  yes',
    );
    expect([dialect, warnings]).toEqual(['polybar', []]);
    expect(config.bar).toMatchObject({ height: 30, position: 'bottom' });
  });

  test('a list ends at its first gap', () => {
    const { bar, warnings } = readBar('font-1 = b\nfont-0 = a\nfont-3 = d');
    expect(bar.fonts).toEqual(['a', 'b']);
    expect(warnings).toEqual([expect.stringMatching(/^f:4: font-3 is not supported/)]);
  });

  test('every broken line is reported at once', () => {
    expect(errorsOf('a = 1\n[bar/a]\nwords\nmy key = 1\nb = 1\nb = 2\n[module/x')).toEqual([
      'f:1: "a" stands above the first section',
      'f:3: expected key = value, not "words"',
      'f:4: "my key" is not a key\'s name',
      'f:6: "b" is already set in this section, at line 5',
      'f:7: "[module/x" is not a section\'s name, such as [module/date]',
    ]);
  });

  test("a TOML script may hold polybar's lines", () => {
    expect(read('[[block]]\ntype = "command"\ncommand = """\n[bar/a]\n"""').dialect).toBe('lintel');
  });
});

describe('includes', () => {
  test('a path may be relative, or start with ~ or a variable, and its keys join the section', () => {
    const { config, included, at } = readFiles({
      'p/config': '[bar/a]\ninclude-file = sub/one\ninclude-file = ~/two\ninclude-file = "$HOME/three"',
      'p/sub/one': 'font-0 = one\ninclude-file = four',
      'p/sub/four': 'font-3 = four',
      two: 'font-1 = two',
      three: '\uFEFFfont-2 = three\r\n',
    });
    expect(config.bar.fonts).toEqual(['one', 'two', 'three', 'four']);
    expect(included).toEqual(['p/sub/one', 'p/sub/four', 'two', 'three'].map(at));
  });

  test.each([
    ['include-file = more', /more:2: this line is not UTF-8/],
    ['font-0 = ${file:more}', /config:2: what .* stands for is not UTF-8/],
  ])('%s names a file that is not UTF-8', (line, message) => {
    const more = Buffer.from('; é\nfont-0 = é', 'latin1');
    expect(() => readFiles({ config: `[bar/a]\n${line}`, more })).toThrow(message);
  });

  test("a folder's files are read by name, and its folders are not", () => {
    const { config } = readFiles({
      config: 'include-directory = parts',
      'parts/2': 'height = 40',
      'parts/1': '[bar/a]',
      'parts/old/3': 'broken',
    });
    expect(config.bar.height).toBe(40);
  });

  test('a warning names the included file', () => {
    const { warnings, at } = readFiles({ config: '[bar/a]\ninclude-file = more', more: '\nsparkle = 1' });
    expect(warnings).toEqual([`${at('more')}:2: sparkle is not supported in [bar/a]`]);
  });

  test('a loop is an error, also through a link or a folder', () => {
    expect(faultsOf({ config: 'include-file = a', a: 'include-file = b', b: '\ninclude-file = a' })).toEqual([
      '~/b:2: the includes form a loop: ~/a → ~/b → ~/a',
    ]);
    expect(faultsOf({ config: 'include-directory = .' })).toEqual([
      '~/config:1: the includes form a loop: ~/config → ~/config',
    ]);
    const link = (at) => symlinkSync(at('config'), at('link'));
    expect(faultsOf({ config: 'include-file = link' }, link)).toEqual([
      '~/config:1: the includes form a loop: ~/config → ~/config',
    ]);
  });

  test('what cannot be included is an error, and a pipe is not waited for', () => {
    const config = 'include-file = no\ninclude-directory = no\ninclude-file = .\ninclude-file = pipe';
    expect(faultsOf({ config }, (at) => execFileSync('mkfifo', [at('pipe')]))).toEqual([
      expect.stringMatching(/^~\/config:1: cannot include ~\/no: /),
      '~/config:2: cannot include ~/no: no such folder',
      '~/config:3: cannot include ~: is a folder',
      '~/config:4: cannot include ~/pipe: is a pipe or a device, not a file',
    ]);
  });
});

describe('inherit', () => {
  test('own keys win, then the earlier base, through any depth', () => {
    const bases =
      '[one]\ninherit = deep\nfont-0 = 1\nfont-1 = 1\n[two]\nfont-1 = 2\nfont-2 = 2\n[deep]\nfont-3 = deep';
    for (const inherit of ['inherit = one two', 'inherit = one\ninherit2 = two'])
      expect(readBar(`${inherit}\nfont-0 = own\n${bases}`).bar.fonts).toEqual(['own', '1', '2', 'deep']);
  });

  test('self is the section that inherits', () => {
    expect(readBar('inherit = b\nname = mine\n[b]\nname = its\nfont-0 = ${self.name}').bar.fonts).toEqual([
      'mine',
    ]);
  });

  test('a loop or a missing base is an error, unless nothing uses the section', () => {
    expect(errorsOf('[bar/a]\ninherit = b\n[b]\ninherit = c\n[c]\ninherit = b')).toEqual([
      'f:6: inherit forms a loop: b → c → b',
    ]);
    expect(errorsOf('[bar/a]\ninherit = bass\n[base]')).toEqual([
      'f:2: there is no section "bass" to inherit; did you mean "base"?',
    ]);
    expect(errorsOf('[bar/a]\n[module/unused]\ninherit = module/unused')).toEqual([]);
  });
});

describe('references', () => {
  test.each([
    ['${v.a}', 'A'],
    ['"${v.b}"', 'A'],
    ['${self.name}', 'bar'],
    ['${root.name}', 'bar'],
    ['${v.toRoot}', 'bar'],
    ['${v.a:other}', 'A'],
    ['${v.none:b:c}', 'b:c'],
    ['${v.none:${v.a}}', 'A'],
    ['${env:SHADE}', 'teal'],
    ['${env:NO_SHADE:#fff}', '#fff'],
    ['${file:~/word}', 'from a file'],
    ['${file:~/none:nothing}', 'nothing'],
    ['${xrdb:color1}', '#112233'],
    ['${xrdb:color2:#222}', '#222'],
  ])('%s is %j', (typed, value) => {
    const { write } = temporaryHome();
    write('word', 'from a file\n');
    write('.Xresources', '! a comment\n*.color1: #112233');
    vi.stubEnv('SHADE', 'teal');
    vi.stubEnv('DISPLAY', '');
    expect(valueOf(typed, 'name = bar\n[v]\na = A\nb = ${self.a}\ntoRoot = ${root.name}')).toBe(value);
  });

  test('one that leads nowhere gets a warning, and the default holds', () => {
    const { bar, warnings } = readBar('height = ${sizes.bar}');
    expect([bar.height, warnings]).toEqual([24, ['f:2: height is ignored: "${sizes.bar}" is not set']]);
  });

  test('a loop is an error', () => {
    expect(errorsOf('[bar/a]\nheight = ${v.a}\n[v]\na = ${v.b}\nb = ${self.a}')).toEqual([
      'f:5: the references form a loop: v.a → v.b → v.a',
    ]);
  });

  test('the most exact X resource wins', () => {
    const lookUp = parseResources('bar.ink: exact\n*ink: loose\nbar*ink: named\nterm.paper: other');
    expect(['bar.ink', 'bar.x.ink', 'ink', 'paper'].map(lookUp)).toEqual([
      'exact',
      'named',
      'loose',
      undefined,
    ]);
  });
});

test.each([
  ['#abc', '#aabbcc'],
  ['#8abc', '#aabbcc88'],
  ['#112233', '#112233'],
  ['#80112233', '#11223380'],
  ['#ff112233', '#112233'],
  ['#80', '#44556680'],
  ['#12345', undefined],
  ['red', undefined],
])('the colour %s is %s', (typed, color) => expect(parseColor(typed, '#445566')).toBe(color));

test('units', () => {
  const scale = { dpi: 144 };
  expect(['2', '2px', '2.5pt', '2%', 'wide'].map((typed) => parseLength(typed, 'spaces', scale))).toEqual([
    { amount: 2, unit: 'spaces' },
    { amount: 2, unit: 'px' },
    { amount: 5, unit: 'px' },
    undefined,
    undefined,
  ]);
  expect(['30', '12pt', '50%', '100%:-10pt'].map((typed) => parseExtent(typed, scale))).toEqual([
    { percent: 0, pixels: 30 },
    { percent: 0, pixels: 24 },
    { percent: 50, pixels: 0 },
    { percent: 100, pixels: -20 },
  ]);
});
