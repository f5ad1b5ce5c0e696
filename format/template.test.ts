import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { vocabularyOf } from '../blocks/values';
import { SEEDED, soupOf } from '../feed/statusline/testing/chunks';
import { fill, holds } from './fill';
import { outsideMarkup, toSpans } from './pango';
import { parseCondition, parseFormat } from './parse';
import { FormatError } from './template';
import { joinText, trimText } from './text';

const GIB = 2 ** 30;
const VALUES = {
  percentage: { kind: 'percent', amount: 75 },
  used: { kind: 'bytes', amount: 6 * GIB, max: 8 * GIB },
  down: { kind: 'bytesPerSecond', amount: 1_250_000 },
  left: { kind: 'seconds', amount: 3787 },
  heat: { kind: 'celsius', amount: 25 },
  signal: { kind: 'dBm', amount: -55 },
  unknown: { kind: 'percent', amount: null },
  title: { kind: 'text', text: 'Blue <Train>' },
  script: { kind: 'text', text: '42.5% done' },
  charging: { kind: 'flag', isOn: true },
  muted: { kind: 'flag', isOn: false },
};

const scopeOf = (values, isMarkup = false): any => ({
  value: (name) => values[name],
  recent: (_name, count) => [NaN, 0, 25, 50, 100].slice(-count),
  isMarkup,
});

function textOf(format, more = {}, isMarkup = false) {
  const values = { ...VALUES, ...more };
  const vocabulary = vocabularyOf(values as any);
  return fill(parseFormat(format, vocabulary, 'f'), scopeOf(values, isMarkup));
}

const shown = (format, more = {}) => joinText(textOf(format, more)).replaceAll('\u2007', '_');
const text = (value) => ({ kind: 'text', text: value });

describe('a format with placeholders', () => {
  const formats = soupOf('%', '%a', '%ab', '%abc', '%constructor', '<b>', '{ }', '{[', ']}', '[');

  test('takes the longest name, and any other % stays', () => {
    expect(textOf('%ab %a%% %x %', { a: text('1'), ab: text('2') })).toEqual([
      { outside: '2' },
      ' ',
      { outside: '1' },
      '%% %x %',
    ]);
  });

  test('gives itself back, braces and all, when each placeholder is filled with itself', () => {
    fc.assert(
      fc.property(formats, (format) => {
        expect(joinText(textOf(format, { a: text('%a'), abc: text('%abc') }))).toBe(format);
      }),
      SEEDED,
    );
  });

  test('never reads a value as a format, or lets it pass as what the user wrote', () => {
    fc.assert(
      fc.property(formats, formats, (format, value) => {
        const escaped = joinText(textOf(format, { a: text(value) }), (outside) => `[${outside}]`);
        expect(escaped).toBe(format.split('%a').join(`[${value}]`));
      }),
      SEEDED,
    );
  });
});

test.for([
  ['%percentage {percentage} {{a}} { percentage }', '75% 75% {a} 75%'],
  ['{used} {used unit=MiB} {used unit=gb digits=2} {used bare}', '6.0 GiB 6144.0 MiB 6.44 GB 6.0'],
  [
    '{down} {down unit=Mb/s} {down unit=MB digits=2} {down unit=KiB}',
    '1.3 MB/s 10 Mb/s 1.25 MB/s 1221 KiB/s',
  ],
  ['{left} {left unit=clock} {left unit=min} {left unit=h digits=1}', '1 h 03 min 1:03:07 63 min 1.1 h'],
  ['{heat} {heat unit=F} {heat unit=°F digits=1} {heat unit=K}', '25°C 77°F 77.0°F 298 K'],
  ['{percentage width=3}|{percentage width=3 zeros}|{signal width=4 zeros}', '_75%|075%|-055 dBm'],
  [
    '{percentage width=5 align=left}|{title width=14}|{title width=14 align=center}',
    '75%  |Blue <Train>  | Blue <Train> ',
  ],
  ['{title cut=5}|{title cut=12}|{title cut=1}|{used cut=4}', 'Blue…|Blue <Train>|…|6.0…'],
  ["{percentage ramp='low mid high'} {used ramp=abcd} {signal ramp=abcd} {muted ramp=ab}", 'high d c a'],
  ['{percentage gauge=4} {percentage gauge=4 fill=# empty=-} {used gauge=4 max=12GiB}', '███░ ###- ██░░'],
  ['{down gauge max=10Mb/s} {percentage gauge=2 min=50}', '█████ █░'],
  ['{percentage sparkline=5} {percentage sparkline=2 max=200}', '▁▁▃▅█ ▃▅'],
  ['{script gauge=10} {script digits=0} {title gauge}', '████░░░░░░ 42 ?'],
  ['{unknown} {unknown ramp=ab} {unknown width=2} {charging} {muted}', '? ? _? yes no'],
  ['{if muted}m{elif percentage > 80}high{elif(charging)}c{else}x{end}', 'c'],
  ['{if charging}{span bold}a{if muted}b{end}{end}{end}!', 'a!'],
  ["{percentage ramp='{ }'}{span font='a}b'}x{end}", '}x'],
])('%s shows %s', ([format, expected]) => {
  expect(shown(format)).toBe(expected);
});

test('each step of a ramp has an equal part of the range, and amounts beyond it take the ends', () => {
  const step = (amount) => shown('{a ramp=abcde}', { a: { kind: 'percent', amount } });
  expect([-5, 0, 19.9, 20, 60, 80, 100, 150].map(step).join('')).toBe('aaabdeee');
  expect(shown('{a ramp=🇫🇷👩‍💻☀️}', { a: { kind: 'percent', amount: 50 } })).toBe('👩‍💻');
});

test.for(['봄'.normalize('NFD'), 'น้ำ', 'क्षि', 'ｶﾞ'])('a cut keeps the syllable %s whole', (syllable) => {
  expect(shown('{a cut=3}', { a: text(syllable.repeat(3)) })).toBe(syllable.repeat(3));
  expect(shown('{a cut=300}', { a: text(syllable.repeat(20_000)) })).toBe(`${syllable.repeat(299)}…`);
});

test('a cut splits neither a character nor the markup of a script', () => {
  expect(shown('{a cut=3}', { a: text('e\u0301👩‍💻🇫🇷x') })).toBe('e\u0301👩‍💻…');
  const cut = textOf('{a cut=4}', { a: text(outsideMarkup('a&amp;<b>cdef</b>g')) }, true);
  expect(toSpans(cut, true)).toEqual([{ text: 'a&' }, { text: 'c…', style: { fontWeight: '700' } }]);
});

test.for([
  ['{span cut=8}<b>at {percentage} of</b> all{end}', '<b>at 75% …</b>'],
  ['{span cut=4}<i>a&amp;bcd</i>{end}', '<i>a&amp;b…</i>'],
  ['{span width=5}<b>a</b>&lt;{end}', '<b>a</b>&lt;   '],
  ["{span cut=3}<span font='{title} {title}'>abcd</span>{end}", "<span font='T T'>ab…</span>"],
  ["{span cut=2}abc<span font='{title}'>d</span>{end}", "a…<span font='T'></span>"],
])("the user's own tags are neither cut nor counted: %s", ([format, expected]) => {
  expect(joinText(textOf(format, { title: text('T') }, true))).toBe(expected);
});

test.for([
  ['{title keep=4 ellipsis=..}', 'Blue..'],
  ["{title cut=4 ellipsis=''}", 'Blue'],
  ['{span cut=6}{percentage} {title}{end}', '75% B…'],
  ['{span width=5 align=right}a{span bold}b{end}{end}', '   ab'],
  ["{left pattern='%-Hh%M'}", '1h03'],
  ["{left pattern='%-Hh%M' width=6}|{left width=12}|{left unit=min width=3}", '  1h03|  1 h 03 min| 63 min'],
  ["{percentage ramp='low high' width=6}|{percentage gauge=4 width=5 align=right}", 'high  | ███░'],
  ["{percentage ramp='lowest highest' cut=5}", 'high…'],
  ["{percentage gauge=4 fill=# empty='' colors='#f00 #0f0'}", '###'],
  ['{%}title a{gap 9}b', '%title a b'],
  ['{animate 100}a{next}b{end}', 'a'],
  ['{each load}<{load}>{between},{end}', '<10%>,<30%>'],
  // They are words of the language only within `animate` and `each`.
  ['{next} {between} {gap} {animate} {each}', '1 2 3 4 5'],
])('%s shows %s', ([format, expected]) => {
  const words = ['next', 'between', 'gap', 'animate', 'each'].map((name, at) => [name, text(`${at + 1}`)]);
  const load = { kind: 'percent', amount: 20, parts: [10, 30] };
  const more = format!.includes('load') ? { load } : Object.fromEntries(words);
  expect(shown(format, more).replaceAll('_', ' ')).toBe(expected);
});

test('trimming reaches into spans', () => {
  expect(joinText(trimText(textOf(' {span bold} {end}{span bold} a {end} ')))).toBe('a');
});

describe('spans', () => {
  test('nest, and carry their style, click and drawing to the dock', () => {
    const format =
      "{span color=#f00 click=a}<{span underline=bad font='Mono 9'}{title}{end}{end}{used gauge color=accent}";
    expect(toSpans(textOf(format), false)).toMatchObject([
      { text: '<', id: 'f:0', style: { color: '#ff0000' } },
      {
        text: 'Blue <Train>',
        id: 'f:0',
        style: {
          color: '#ff0000',
          fontSize: '9pt',
          textDecorationLine: 'underline',
          textDecorationColor: 'var(--bad)',
        },
      },
      { text: '████░', style: { color: 'var(--accent)' }, drawing: { kind: 'gauge', cells: 5, percent: 75 } },
    ]);
  });

  test("mix with the user's markup, and a script's tag takes no click", () => {
    const format = '<i>{span click=a}x{end}</i>{a}';
    const spans = toSpans(textOf(format, { a: text(outsideMarkup('<span id="f:0">y</span>')) }), true);
    expect(spans).toEqual([{ text: 'x', id: 'f:0', style: { fontStyle: 'italic' } }, { text: 'y' }]);
  });
});

test.for([
  ['percentage >= 75 and percentage <= 75%', true],
  ['percentage>75', false],
  ['used < 6.5 GiB and used > 6GB', true],
  ['left > 1 h and left < 63,5 min', true],
  ['heat > 76 F and heat < 78F', true],
  ['signal > -60', true],
  ["title == 'Blue <Train>' and title contains Train and title != blue", true],
  ['script > 42 and script == 42.5', true],
  ['unknown < 5 or unknown >= 5 or unknown', false],
  ['not muted and not not charging', true],
  ['charging or muted and muted', true],
  ['(charging or muted) and muted', false],
] as const)('%s is %s', ([source, expected]) => {
  const condition = parseCondition(source, vocabularyOf(VALUES as any));
  expect(holds(condition, scopeOf(VALUES))).toBe(expected);
});

test.for([
  ['{used', 'never closed; for the brace itself, write {{'],
  ['{constructor}', 'the unknown value "constructor"'],
  ['{used gage}', 'the unknown setting "gage"'],
  ['{span gauge}{end}', 'the unknown setting "gauge"'],
  ['{used unit=min}', 'the unit "min", which does not fit the value; use B, kB'],
  ['{down unit=mb}', 'the unit "mb", which does not fit'],
  ['{used width=1e9}', 'a whole number from 0 to 1000 after width='],
  ['{used color=rde}', 'needs a colour after color='],
  ['{down gauge}', 'needs max= for the gauge, since down has no upper limit'],
  ['{used gauge ramp=ab}', 'both a ramp and a gauge'],
  ['{percentage gauge min=100}', 'a min= that is not below its max='],
  ['{if muted}a', 'without its {end}'],
  ['{span bold}a{else}b{end}', 'an {else} that belongs to nothing'],
  ['{if muted}a{else if charging}b{end}', 'write {elif'],
  ['{if}{end}', "where a value's name belongs"],
  ['{if percentage > high}{end}', 'needs a number after "percentage >"'],
  ['{if used > 1,000}{end}', 'is ambiguous'],
  ['{if muted == yes}{end}', 'write muted or not muted'],
  ['{if muted && charging}{end}', '"&&" where "and" or "or" belongs'],
  ['{span bold}'.repeat(17), 'nests deeper than the limit of 16'],
  [`{if ${'('.repeat(5000)}}`, 'more than 200 words'],
  [`{if muted}${'{elif muted}'.repeat(5000)}{end}`, 'more than 100 {elif}'],
])('a mistake names its cause: %#', ([format, cause]) => {
  expect(() => shown(format)).toThrow(cause);
});

test('any template either fills or is refused with a message', () => {
  const words = [
    '{',
    '}',
    '{if ',
    '{end}',
    '{else}',
    '{span ',
    'used',
    'title',
    ' ',
    '=',
    "'",
    '<',
    '5',
    ' gauge',
    ' cut=2',
    '(',
  ];
  fc.assert(
    fc.property(soupOf(...words), (format) => {
      try {
        expect(toSpans(textOf(format), true)).toBeInstanceOf(Array);
      } catch (error) {
        expect(error).toBeInstanceOf(FormatError);
      }
    }),
    { ...SEEDED, numRuns: 2000 },
  );
});
