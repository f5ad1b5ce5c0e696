import { expect, test } from 'vitest';
import { ownFontOf } from './config';
import { defaultConfig } from './default';
import { errorsOf, read } from './testing/read-text';

test('keeps what was written, in order, and takes the other type names', () => {
  const { dialect, config } = read(`
    [bar]
    outputs = [ # two
      "L",
      "R",
    ]
    [[block]]
    type = "clock"
    format = """
[%H] # 'x'"""
    [alerts]
    enabled = false
    [[block]]
    type = "cpu"
    [[block]]
    type = "temperature"`);
  expect(dialect).toBe('lintel');
  expect(config).toEqual({
    bar: { outputs: ['L', 'R'] },
    alerts: { enabled: false },
    blocks: [
      { type: 'time', options: { format: "[%H] # 'x'" } },
      { type: 'cpu_usage', options: {} },
      { type: 'cpu_temperature', options: {} },
    ],
  });
});

test('takes dotted keys and inline tables', () => {
  expect(read('bar.height = 20\nbar.theme = "nord"\nblock = [\n{ type = "load" },\n]').config).toEqual({
    bar: { height: 20, theme: 'nord' },
    alerts: {},
    blocks: [{ type: 'load', options: {} }],
  });
});

test('a file without blocks has the default ones, unless it asks for none', () => {
  expect(read('').config.blocks).toBe(defaultConfig.blocks);
  expect(read('[bar]\ntheme = "nord"').config.blocks).toBe(defaultConfig.blocks);
  expect(read('block = []').config.blocks).toEqual([]);
});

test('reports every problem, each with its line, and first those that stop the config', () => {
  expect(
    errorsOf(`height = 20
[bar]
theme = "nrod"
intervall = 1
font = Fira Sans
interval = 0
[[block]]
type = "batery"
[[block]]
format = "x"
[[block]]
type = "time"
format = "%H
min_width = 1.5
color_bad = #ff0000
color_good = "00ff00"
on_click = “true”
icon = true
icon = false
[alert]
[load]
[bar.colors]
[[block]
[alerts]
disk_percent = 1,000`),
  ).toEqual([
    expect.stringMatching(/^f:3: theme must be one of system, .*, not "nrod"; did you mean "nord"\?$/),
    'f:5: font has an invalid value; if it is a text, put it in quotes: "Fira Sans"',
    'f:6: interval must be at least 0.05, not 0',
    'f:8: unknown block type "batery"; did you mean "battery"?',
    'f:9: a block needs a type, such as type = "battery"',
    'f:13: format has a quote that is never closed',
    'f:14: min_width must be a whole number, not 1.5',
    'f:15: color_bad has no value; a colour needs quotes, as # starts a comment',
    'f:16: color_good must be a colour such as "#88C0D0", not "00ff00"; did you mean "#00ff00"?',
    'f:17: on_click has curly quotes; use straight ones (")',
    'f:19: "icon" is already set on line 18',
    'f:23: "[[block]" is not a header such as [bar] or [[block]]',
    'f:25: disk_percent is ambiguous: write 1,000 as 1.000 or as 1000',
    'f:1: "height" stands above the first table; put it under [bar]',
    'f:4: unknown option "intervall" in [bar]; did you mean "interval"?',
    'f:20: unknown table "alert"; did you mean "alerts"?',
    'f:21: unknown table "load"; write [[block]] and type = "load"',
    'f:22: tables do not nest here: "[bar.colors]"',
  ]);
});

test('an unknown option is left out and named, wherever it stands', () => {
  const { config, ignored } = read(`top = 1
    [bar]
    copy_digits = false
    height = 20
    [bar.extra]
    a = 1
    [alerts]
    loud = true
    [future]
    b = 2
    [[block]]
    type = "menu"
    shiny.very = true
    entries = [{ label = "a", command = "b", key = "c" }]`);
  expect(config).toEqual({
    bar: { height: 20 },
    alerts: {},
    blocks: [{ type: 'menu', options: { entries: [{ label: 'a', command: 'b' }] } }],
  });
  expect(ignored.map(({ message }) => /^f:(\d+).*?"(.*?)"/.exec(message)!.slice(1).join(' '))).toEqual([
    '1 top',
    '3 copy_digits',
    '5 [bar.extra]',
    '8 loud',
    '9 future',
    '13 shiny',
    '14 key',
  ]);
});

test('an open list is reported where it starts', () => {
  expect(errorsOf('[bar]\noutputs = ["L",\n\n[[block]]\ntype = "load"')).toEqual([
    'f:2: outputs has a list that is never closed',
  ]);
});

test.each(['constructor', '__proto__'])('%s is a name like any other', (name) => {
  expect(errorsOf(`[bar]\n${name} = 1\n[${name}]\n[[block]]\ntype = "${name}"`)).toHaveLength(3);
});

test('of two options for one thing, the list wins unless it is empty', () => {
  const bar = (lines) => read(`[bar]\nborder_color = "#111111"\nfont = "A 9"\n${lines}`).config.bar;
  for (const short of [bar(''), bar('border_colors = []\nfonts = []')])
    expect([short.border_colors, ownFontOf(short)]).toEqual([['#111111'], { description: 'A 9' }]);
  const long = bar('border_colors = ["#222222"]\nfonts = ["B"]');
  expect([long.border_colors, ownFontOf(long)]).toEqual([['#222222'], { patterns: ['B'] }]);
});
