import { readFileSync } from 'node:fs';
import { icons } from 'lucide';
import { expect, test } from 'vitest';
import { shapesNamed } from '../renderer/bar/all-icons';
import { toToml } from './convert';
import iconNames from './icon-names.json';
import { readConfig } from './read';

const read = (text) => readConfig(Buffer.from(text), 'f');
const volume = (lines) => read(`[[block]]\ntype = "volume"\n${lines}\n`);

test.for([
  'buttons = { left = "up 1", "shift+right" = "run a b" }',
  'buttons.left = "up 1"\nbuttons."shift+right" = "run a b"',
  '[block.buttons]\nleft = "up 1"\n"shift+right" = "run a b"\n[bar]',
])('buttons can be written as %j', (lines) => {
  const { config } = volume(lines);
  expect(config.blocks[0].options).toEqual({ buttons: { left: 'up 1', 'shift+right': 'run a b' } });
  expect(read(toToml(config)).config).toEqual(config);
});

test.for([
  [
    'syntax = "template"\nformat = "{volum}"',
    'f:4: format has the unknown value "volum"; did you mean "volume"?',
  ],
  [
    'syntax = "template"\nformat_muted = "{span click=mut}a{end}"',
    'f:4: format_muted: the block has no action "mut"; did you mean "toggle_mute"?',
  ],
  [
    'hide_when = "loud"',
    'f:3: hide_when has the unknown value "loud"; there are volume, decibels, devicename',
  ],
  ['buttons = { rihgt = "up" }', 'f:3: buttons has the unknown button "rihgt"; did you mean "right"?'],
  ['buttons = { "hyper+left" = "up" }', 'the unknown modifier "hyper"'],
  ['buttons = { left = "set" }', 'f:3: buttons: write it as "set PERCENT"'],
  ['buttons = { left = "set 900" }', 'the percent of set must be at most 150, not 900'],
  ['buttons = { left = "pavucontrol" }', 'toggle_block. For a command, write "run pavucontrol"'],
  ['buttons = { left = "toggle_format" }', 'toggle_format needs a format_alt'],
  ['buttons = "up"', 'buttons must be a table of texts'],
  ['buttons.left = "up"\nbuttons.left = "down"', 'f:4: "buttons" is already set on line 3'],
  ['buttons.left = "up"\n[block.buttons]', 'f:4: "buttons" is already set on line 3'],
  ['icon = "cofee"', 'icon must be the name of a Lucide icon, not "cofee"; did you mean "coffee"?'],
  ['icon_muted = ""', "icon_muted must be an icon's name"],
])('%j is refused', ([lines, message]) => {
  expect(() => volume(lines)).toThrow(message);
});

test('braces that look like a template get a warning, unless the syntax is named', () => {
  expect(volume('format = "{volume gauge}"').warnings).toEqual([
    'f:3: format shows its braces as typed; for a template, add syntax = "template"',
  ]);
  for (const lines of ['format = "{%volume} {x y}"', 'format = "{volume}"\nsyntax = "classic"'])
    expect(volume(lines).warnings).toEqual([]);
});

test("the bar's syntax is that of each block that names none, wherever the table stands", () => {
  const { blocks } = volume(
    '[[block]]\ntype = "load"\nsyntax = "classic"\n[bar]\nsyntax = "template"',
  ).config;
  expect(blocks.map(({ options }) => options.syntax)).toEqual(['template', 'classic']);
});

test("the manual's examples are valid", () => {
  const page = readFileSync(new URL('../docs/formats.md', import.meta.url), 'utf8');
  const examples = [...page.matchAll(/```toml\n([^`]*)```/g)];
  expect(examples.length).toBeGreaterThan(2);
  for (const [, example] of examples) expect(read(example).warnings).toEqual([]);
});

test('every icon that a config may name can be drawn', () => {
  expect(shapesNamed('volume-2')).toBe(icons.Volume2);
  expect(iconNames.split(' ').filter((name) => !shapesNamed(name))).toEqual([]);
});

test('every icon that can be drawn may be named, by its older names too', () => {
  const named = new Set(iconNames.split(' ').map((name) => name.replaceAll('-', '')));
  expect(Object.keys(icons).filter((key) => !named.has(key.toLowerCase()))).toEqual([]);
  for (const name of ['music', 'home', 'triangle-alert', 'bar-chart-2'])
    expect(volume(`icon = "${name}"`).warnings).toEqual([]);
});

test('a script has a popover to bind only if it keeps a history', () => {
  const script = '[[block]]\ntype = "command"\ncommand = "true"\nbuttons = { right = "popover" }\n';
  expect(() => read(script)).toThrow('the block has no popover');
  expect(read(`${script}history = true`).warnings).toEqual([]);
});
