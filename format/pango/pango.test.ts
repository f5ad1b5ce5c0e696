import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { SEEDED, soupOf } from '../../feed/statusline/testing/chunks';
import { joinText } from '../text';
import { MAX_MARKUP_LENGTH, MAX_NESTING, MAX_SPANS, outsideMarkup, parseFontDescription, toSpans } from '.';

const parse = (markup) => toSpans([markup], true);
const PLAIN = { fontWeight: '400', fontStyle: 'normal', fontStretch: 'normal', fontVariant: 'normal' };
const FAMILIES = /^(("[^"\\\n]+"|[a-z-]+)(, |$))+$/;

describe('markup', () => {
  test('inner tags add to outer ones', () => {
    expect(parse('a<b>b<u><s>c</s></u></b><span/>d')).toEqual([
      { text: 'a' },
      { text: 'b', style: { fontWeight: '700' } },
      { text: 'c', style: { fontWeight: '700', textDecorationLine: 'underline line-through' } },
      { text: 'd' },
    ]);
  });

  test.each([
    ['foreground="#f00"', { color: '#ff0000' }],
    ["color='#FFFF80800000'", { color: '#ff8000' }],
    ['fgcolor="Dark Slate Gray" bgcolor="red3"', { color: '#2f4f4f', backgroundColor: '#cd0000' }],
    ['background="#00000080"', { backgroundColor: '#00000080' }],
    ['color="gray50" alpha="50%"', { color: '#7f7f7f80' }],
    ['alpha="16384"', { color: 'color-mix(in srgb, currentcolor 25%, transparent)' }],
    ['background="white" bgalpha="100%"', { backgroundColor: '#ffffffff' }],
    ['size="10240"', { fontSize: '10pt' }],
    ['font_size="12.5pt"', { fontSize: '12.5pt' }],
    ['size="150%"', { fontSize: '1.5em' }],
    ['size="x-large"', { fontSize: '1.44em' }],
    ['size="999999999"', { fontSize: '150pt' }],
    ['size="larger" font="Terminus 10px"', { ...PLAIN, fontFamily: '"Terminus"', fontSize: '12px' }],
    ['underline="low"', { textDecorationLine: 'underline', textUnderlinePosition: 'under' }],
    ['weight="50"', { fontWeight: '50' }],
    [`font_features="'zero' 1, ss01 on"`, { fontFeatureSettings: '"zero" 1, "ss01" on' }],
    ['font-family = "A &amp; B, monospace"', { fontFamily: '"A & B", monospace' }],
    ['weight="ultralight" style="italic"', { fontWeight: '200', fontStyle: 'italic' }],
    [
      'variant="small_caps" stretch="semicondensed"',
      { fontVariant: 'small-caps', fontStretch: 'semi-condensed' },
    ],
    ['rise="-2048" letter_spacing="512"', { verticalAlign: '-2px', letterSpacing: '0.5px' }],
    ['font_features="tnum=1, -liga"', { fontFeatureSettings: '"tnum" 1, "liga" 0' }],
    [
      'underline="error" underline_color="red"',
      { textDecorationLine: 'underline', textDecorationStyle: 'wavy', textDecorationColor: '#ff0000' },
    ],
    ['color="url(x)" size="-1" lang="de" onclick="x" weight="constructor"', undefined],
  ])('<span %s>', (attributes, style) => {
    expect(parse(`<span ${attributes}>x</span>`)).toEqual([{ text: 'x', style }]);
  });

  test('relative sizes compound, and an inner span can take a line away', () => {
    expect(parse('<big><big>x</big></big>')[0].style).toEqual({ fontSize: '1.44em' });
    expect(parse('<u><span underline="none">x</span></u>')).toEqual([{ text: 'x' }]);
  });

  test.each([
    ['<span font="20"><span size="medium">x</span></span>', '20pt'],
    ['<span font="20"><span size="200%">x</span></span>', '40pt'],
    ['<big><big><span size="200%">x</span></big></big>', '2em'],
    ['<big><span size="20480">x</span></big>', '24pt'],
  ])('a scale multiplies the size, and a percentage replaces the scale: %s', (markup, size) => {
    expect(parse(markup)[0].style.fontSize).toBe(size);
  });

  test('a font description undoes an outer weight, and a family does not', () => {
    expect(parse('<b><span font="Icons">x</span></b>')[0].style.fontWeight).toBe('400');
    expect(parse('<b><span face="Icons">x</span></b>')[0].style.fontWeight).toBe('700');
  });

  test('a comment is left out', () => {
    expect(parse('a<!-- <b> -->b')).toEqual([{ text: 'a' }, { text: 'b' }]);
  });

  test('entities', () => {
    expect(parse('&lt;&amp;lt;&#65;&#xf240;&#0;&#xd800; & &nbsp;')).toEqual([
      { text: '<&lt;A\uf240\ufffd\ufffd & &nbsp;' },
    ]);
  });

  test.each([
    '<b>open',
    '<b><i>crossed</b></i>',
    '</b>',
    '1 < 2',
    '<img src="x"/>',
    '<span color=red>x</span>',
    `${'<b>'.repeat(MAX_NESTING + 1)}x${'</b>'.repeat(MAX_NESTING + 1)}`,
    '<b>x</b>'.repeat(MAX_SPANS + 1),
    `<b>${'x'.repeat(MAX_MARKUP_LENGTH)}</b>`,
  ])('broken or oversized markup %# shows as written', (markup) => {
    expect(parse(markup)).toEqual([{ text: markup }]);
  });

  test('tags count only in markup, and never from outside', () => {
    expect(toSpans(['<b>x</b>'], false)).toEqual([{ text: '<b>x</b>' }]);
    expect(toSpans([{ outside: '<b>&amp;</b>' }], true)).toEqual([{ text: '<b>&amp;</b>' }]);
  });

  test("a script's tags count, and its stray signs stay text", () => {
    expect(toSpans(outsideMarkup('<i>R&B <3 &gt;</i>'), true)).toEqual([
      { text: 'R&B <3 >', style: { fontStyle: 'italic' } },
    ]);
  });

  test('any markup gives spans', () => {
    const markup = soupOf(
      '<',
      '>',
      '</',
      '<b>',
      '</b>',
      '<span ',
      '</span>',
      'size=',
      '"',
      "'",
      '&',
      '&#',
      ';',
    );
    fc.assert(
      fc.property(markup, (source) => {
        expect(joinText(outsideMarkup(source))).toBe(source);
        expect(parse(source).reduce((sum, { text }) => sum + text.length, 0)).toBeLessThanOrEqual(
          source.length,
        );
      }),
      SEEDED,
    );
  });

  test('any attribute value gives a harmless style', () => {
    const names = 'font face size weight color background alpha rise letter_spacing font_features'.split(' ');
    const values = soupOf('1', '0', '-', '.', 'e9', '%', 'pt', '#', 'fff', ';', 'url(', '"', '\\', ' ', ',');
    fc.assert(
      fc.property(fc.constantFrom(...names), values, (name, outside) => {
        const [{ text, style = {} }] = toSpans([`<span ${name}="`, { outside }, '">x</span>'], true);
        const { fontFamily = 'serif', ...others } = style;
        expect(text).toBe('x');
        expect(fontFamily).toMatch(FAMILIES);
        expect(Object.values(others).join()).not.toMatch(/NaN|Infinity|undefined|url\(|[;\\]/);
      }),
      { ...SEEDED, numRuns: 1000 },
    );
  });
});

test.each([
  ['pango:monospace 8', { fontFamily: 'monospace', fontSize: '8pt' }],
  [
    'DejaVu Sans Mono, Terminus Bold Semi-Condensed 11',
    {
      fontFamily: '"DejaVu Sans Mono", "Terminus"',
      fontWeight: '700',
      fontStretch: 'semi-condensed',
      fontSize: '11pt',
    },
  ],
  ['Font Awesome 5 Free 13.5px', { fontFamily: '"Font Awesome 5 Free"', fontSize: '13.5px' }],
  ['Archivo Black, 10', { fontFamily: '"Archivo Black"', fontSize: '10pt' }],
  [
    'Inter italic 9 @wght=500',
    { fontFamily: '"Inter"', fontStyle: 'italic', fontSize: '9pt', fontVariationSettings: '"wght" 500' },
  ],
  [
    'A weight=550 South 9 #zero,-liga',
    { fontFamily: '"A"', fontWeight: '550', fontSize: '9pt', fontFeatureSettings: '"zero" 1, "liga" 0' },
  ],
  ['Normal Bold', { fontWeight: '700' }],
  ['a"; color: red\\', { fontFamily: '"a; color: red"' }],
  ['', {}],
])('the font %j', (description, style) => expect(parseFontDescription(description)).toEqual(style));
