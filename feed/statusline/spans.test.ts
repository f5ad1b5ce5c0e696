import { expect, test } from 'vitest';
import { configure } from '../../blocks/testing/configure';
import { ok } from '../../collectors/reading';
import { StatusLine } from './status-line';

const STYLE = { separator: undefined, separatorColor: undefined, colors: true, keepsEmptyBlocks: false };
const reading = ok({ percent: 40, muted: false, deviceName: '<b>%{F#f00}^fg()' });

function print(formatName, format, options = {}) {
  const block = configure('volume', { instance: 'v', format, ...options }).render(reading);
  const line = new StatusLine(formatName);
  const text = line.next([block], STYLE).trimEnd().split('\n').at(-1);
  return { line, text, parts: () => JSON.parse(text) };
}

test('i3bar gets spans as markup, in which the rest stays text', () => {
  const format = 'a&{span color=bad underline=#0000ff88 font=\'A "B" 9\'}{devicename}{end}';
  expect(print('i3bar', format, { min_width: '<>' }).parts()).toMatchObject([
    {
      markup: 'pango',
      min_width: '&lt;&gt;',
      full_text:
        'a&amp;<span foreground="#FF0000" font="A &quot;B&quot; 9" underline="single" underline_color="#0000ff">&lt;b&gt;%{F#f00}^fg()</span>',
    },
  ]);
  expect(print('i3bar', '<{volume gauge}').parts()).toMatchObject([{ markup: 'none', full_text: '<██░░░' }]);
});

test('each clickable span is a block of its own in i3bar, and a click finds it', () => {
  const { line, parts } = print(
    'i3bar',
    '{span bold}{span click=down}-{end} %volume{end} {span click=up}+{end}',
    { format_short: 's' },
  );
  expect(parts().map((part) => [part.full_text, part.short_text, part.separator_block_width])).toEqual([
    ['<span weight="bold"><span>-</span></span>', 's', 0],
    ['<span weight="bold"> 40%</span> ', '', 0],
    ['<span>+</span>', '', undefined],
  ]);
  expect(parts().map((part) => line.clicked(part).span)).toEqual(['format:0', undefined, 'format:1']);
});

test("a block is not cut where that would break the user's markup", () => {
  expect(print('i3bar', '<b>a{span click=up}+{end}</b>', { markup: 'pango' }).parts()).toMatchObject([
    { full_text: '<b>a<span>+</span></b>' },
  ]);
});

test.for([
  [
    'lemonbar',
    '%{F#111111}a%{F#ff0000}%{B#0000ff}%{U#ff0000}%{+u}%{-o}b%{F#111111}%{B-}%{U#111111}%{-u}%{-o}c',
  ],
  ['dzen2', '^fg(#111111)a^fg(#ff0000)^bg(#0000ff)b^fg(#111111)^bg()c'],
  ['xmobar', '<fc=#111111>a<fc=#ff0000,#0000ff>b</fc>c</fc>'],
  ['term', '\x1b[30;1ma\x1b[0;44;4m\x1b[31;1mb\x1b[0m\x1b[30;1mc\x1b[0m'],
  ['none', 'abc'],
])("%s paints a span, and goes back to the block's colour", ([name, expected]) => {
  const { text } = print(name, 'a{span color=#f00 background=#0000ff80 underline}b{end}c', {
    color: '#111111',
  });
  expect(text.slice(-expected.length)).toBe(expected);
});

test('outside text in a span is escaped as it is anywhere else', () => {
  expect(print('lemonbar', '{devicename bold}').text).toContain('<b>%% {F#f00}^fg()');
  expect(print('dzen2', '{devicename bold}').text).toContain('^^fg()');
});
