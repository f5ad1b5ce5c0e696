import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { outsideMarkup, toSpans } from '../../format/pango';
import { StatusLine } from './status-line';
import { SEEDED, soupOf } from './testing/chunks';

const STYLE = { separator: undefined, separatorColor: undefined, colors: true, keepsEmptyBlocks: true };
const block = (text, more = {}) => ({
  id: '0',
  name: 'test',
  text: typeof text === 'string' ? [text] : text,
  markup: false,
  state: 'normal',
  tinted: true,
  ...more,
});
const print = (format, blocks, style = {}) => new StatusLine(format).next(blocks, { ...STYLE, ...style });
const json = (blocks, style = {}) => JSON.parse(print('i3bar', blocks, style).split('\n')[2]);
const hostile = soupOf(
  '^',
  'ca(1,x)',
  '%',
  '{',
  '%{A:x:}',
  '<',
  '>',
  'action=x',
  '/',
  '&',
  '\n',
  '\x1b[',
  '"',
);

describe('the text formats', () => {
  const blocks = [block('a', { state: 'good' }), block('b'), block('c', { color: '#7F80C0' })];
  const dzen = '^fg(#333333)^p(5;-2)^ro(2)^p()^p(5)^fg()';
  const term = '\x1b[30;1m | \x1b[0m';

  test.each([
    ['none', 'a | b | c'],
    ['dzen2', `^fg(#00FF00)a${dzen}b${dzen}^fg(#7F80C0)c`],
    ['xmobar', '<fc=#00FF00>a</fc><fc=#333333> | </fc>b<fc=#333333> | </fc><fc=#7F80C0>c</fc>'],
    ['lemonbar', '%{F#00FF00}a%{F#333333} | %{F-}b%{F#333333} | %{F-}%{F#7F80C0}c'],
    ['term', `\x1b[s\x1b[?25l\x1b[u\x1b[K\x1b[32;1ma\x1b[0m${term}b${term}\x1b[36;1mc\x1b[0m`],
  ])('%s', (format, line) => expect(print(format, blocks)).toBe(`${line}\n`));

  test('a tag goes before a text, but does not show a hidden block', () => {
    const tagged = [block('5%', { tag: 'CPU' }), block('', { tag: 'BAT' }), block('x')];
    expect(print('none', tagged)).toBe('CPU 5% |  | x\n');
    expect(print('none', tagged, { keepsEmptyBlocks: false })).toBe('CPU 5% | x\n');
    expect(print('i3bar', tagged, { keepsEmptyBlocks: false }).match(/"full_text":"[^"]*/g)).toEqual([
      '"full_text":"CPU 5%',
      '"full_text":"x',
    ]);
    expect(print('i3bar', [{ ...tagged[0], minWidth: '100%' }])).toContain('"min_width":"CPU 100%"');
  });

  test("the user's own markup passes", () => {
    expect(print('dzen2', [block(['^i(a.xbm)', { outside: '^i(b)' }])])).toBe('^i(a.xbm)^^i(b)\n');
  });

  // Each pattern finds what the bar would obey once its escapes are taken out.
  test.each([
    ['dzen2', '^', (line) => line.replaceAll('^^', ''), /\^[a-z]/],
    ['lemonbar', '%', (line) => line, /%\{/],
    ['xmobar', '<', (line) => line.replace(/<raw=1:.\/>/g, '_'), /<[a-z/]/],
    ['none', '', (line) => line, /[\0-\x08\x0a-\x1f\x7f-\x9f]/],
  ])('outside text never commands %s', (format, lead, unescape, command) => {
    fc.assert(
      fc.property(fc.array(hostile), fc.boolean(), fc.boolean(), (texts, led, markup) => {
        const text = [led ? lead : '', ...texts.map((outside) => ({ outside }))];
        expect(unescape(print(format, [block(text, { markup })]).slice(0, -1))).not.toMatch(command);
      }),
      SEEDED,
    );
  });

  test('two blocks with nothing between them cannot make a command together', () => {
    const halves = [block([{ outside: '%' }]), block([{ outside: '{A:x:}' }])];
    expect(print('lemonbar', halves, { separator: '' })).toBe('%% {A:x:}\n');
  });

  test("a script's Pango tags cannot smuggle another bar's commands", () => {
    const text = outsideMarkup('<span a="^ca(1,x)"><span a="%{A:x:}"><action=x><b>');
    expect(print('dzen2', [block(text)])).toContain('^^ca');
    expect(print('lemonbar', [block(text)])).not.toContain('%{');
    expect(print('xmobar', [block(text)])).toContain('<raw=1:</>action=x><b>');
  });
});

describe('i3bar', () => {
  test('a header, then lines that commas join', () => {
    const line = new StatusLine('i3bar');
    const one = '[{"name":"test","color":"#FF0000","markup":"none","full_text":"x"}]\n';
    const blocks = [block('x', { state: 'bad' })];
    expect(line.next(blocks, STYLE)).toBe(`{"version":1,"click_events":true}\n[\n${one}`);
    expect(line.next(blocks, STYLE)).toBe(`,${one}`);
  });

  test('no colour without tint, and no separators when the separator is empty', () => {
    expect(json([block('x', { state: 'bad', tinted: false })], { separator: '' })).toEqual([
      { name: 'test', markup: 'none', full_text: 'x', separator: false },
    ]);
  });

  test('outside text stays text in Pango markup', () => {
    fc.assert(
      fc.property(hostile, (outside) => {
        const [{ full_text }] = json([block(['<b>.', { outside }, '</b>'], { markup: true })]);
        expect(toSpans([full_text], true)).toEqual([
          { text: `.${outside.replaceAll('\0', '\ufffd')}`, style: { fontWeight: '700' } },
        ]);
      }),
      SEEDED,
    );
  });

  test('a click finds its block whichever names repeat', () => {
    const names = fc.tuple(fc.constantFrom('a', 'b'), fc.constantFrom(undefined, '', 'x', '#2', 'x#2'));
    fc.assert(
      fc.property(fc.array(names, { minLength: 1 }), (pairs) => {
        const blocks = pairs.map(([name, instance], id) => block('x', { id, name, instance }));
        const line = new StatusLine('i3bar');
        const printed = JSON.parse(line.next(blocks, STYLE).split('\n')[2]);
        expect(printed.map((event) => line.clicked(event).block)).toEqual(blocks);
      }),
      SEEDED,
    );
  });
});
