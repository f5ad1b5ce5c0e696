import { readFileSync } from 'node:fs';
import { icons } from 'lucide';
import { expect, test } from 'vitest';
import { blockDefaultOptions } from '../blocks/common-options';
import { ConfiguredBlock } from '../blocks/configured-block';
import { withDefaults } from '../blocks/options';
import { blockTypes } from '../blocks/registry';
import { namesInTemplate } from '../format/template';
import { shapesNamed } from '../renderer/bar/all-icons';
import { toToml, tomlValue } from './convert';
import iconNames from './icon-names.json';
import { readConfig } from './read';

const read = (text) => readConfig(Buffer.from(text), 'f');
const templatesOf = (block) =>
  new ConfiguredBlock('', block, withDefaults(blockDefaultOptions, {})).compiled.templates;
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
    'format_muted = "{span click=mut}a{end}"',
    'f:3: format_muted: the block has no action "mut"; did you mean "toggle_mute"?',
  ],
  [
    'hide_when = "loud"',
    'f:3: hide_when has the unknown value "loud"; there are volume, decibels, devicename',
  ],
  ['buttons = { rihgt = "up" }', 'f:3: buttons has the unknown button "rihgt"; did you mean "right"?'],
  ['buttons = { "hyper+left" = "up" }', 'the unknown modifier "hyper"'],
  ['buttons = { left = "set" }', 'f:3: buttons: write it as "set PERCENT"'],
  ['buttons = { left = "set 900" }', 'the percent of set must be at most 150, not 900'],
  [
    'buttons = { left = "pavucontrol" }',
    '"pavucontrol"; for a command, write "run pavucontrol". Its actions are up,',
  ],
  ['buttons = { left = "toggle_format" }', 'toggle_format needs a format_alt'],
  ['buttons = "up"', 'buttons must be a table of texts'],
  ['buttons.left = "up"\nbuttons.left = "down"', 'f:4: "buttons" is already set on line 3'],
  ['buttons.left = "up"\n[block.buttons]', 'f:4: "buttons" is already set on line 3'],
  ['icon = "cofee"', 'icon must be the name of a Lucide icon, not "cofee"; did you mean "coffee"?'],
  ['icon_muted = ""', "icon_muted must be an icon's name"],
])('%j is refused', ([lines, message]) => {
  expect(() => volume(lines)).toThrow(message);
});

test('an unknown name in braces is named, and stays as typed', () => {
  const { config, ignored } = volume('format = "{volum} {volume}"');
  expect(ignored.map(({ message }) => message)).toEqual([
    'f:3: format has the unknown value "volum"; did you mean "volume"?',
  ]);
  expect(templatesOf(config.blocks[0]).format).toEqual(['{volum} ', { value: 'volume', shape: {} }]);
});

test.for(['{%H}', '{ %H }', '{}%H', '}%H{', '{"time": "%H"}', '%{F#f00}%H%{F-}', '%{r}%{A1:a b:}%H%{A}'])(
  'the braces of %s need no escape',
  (format) => {
    const { config, warnings, ignored } = read(`[[block]]\ntype = "time"\nformat = ${tomlValue(format)}`);
    const [before, after] = format.split('%H');
    expect(templatesOf(config.blocks[0]).format).toEqual([before, { value: 'H' }, after].filter(Boolean));
    expect([...warnings, ...ignored]).toEqual([]);
  },
);

test.for(Object.entries<any>(blockTypes))(
  "the reference's formats and values of %s work when pasted",
  ([type, { options, values }]) => {
    const pasted = (name, format) => {
      const { config, warnings, ignored } = read(
        `[[block]]\ntype = "${type}"\n${name} = ${tomlValue(format)}`,
      );
      expect([...warnings, ...ignored]).toEqual([]);
      return templatesOf(config.blocks[0])[name];
    };
    for (const [name, template] of Object.entries(templatesOf({ type, options: {} })))
      if (name in options) expect(pasted(name, options[name].default)).toEqual(template);
    for (const name of Object.keys(values).filter((key) => /^\w+$/.test(key) && key !== 'time'))
      for (const format of [`%${name}`, `{${name}}`])
        expect(namesInTemplate(pasted('format_alt', format))).toContain(name);
  },
);

test("a command's own values win over those that its script may give", () => {
  const { format_output } = templatesOf({ type: 'command', options: { format_output: '%outputMB %unread' } });
  expect(format_output).toEqual([{ value: 'output' }, 'MB ', { value: 'unread' }]);
});

test.for([
  [
    'order += "memory"\nmemory { format = "{used} {{%used}} %swap_used %state 5%" }',
    '{{used}} {{{{%used}}}} {%}swap_used {%}state 5%',
  ],
  ['order += "memory"\nmemory { format = "%percentage_swap_used" }', '{percentage}_swap_used'],
  ['order += "ddate"\nddate { format = "%{%a%}} {a}" }', '%{%a%}}} {{a}}'],
  ['order += "ipv6"\nipv6 { format_down = "no %ip" }', 'no {%}ip'],
  ['[time]\nformat = "{H} %%{%H}"', '{{H}} %%{{%H}}'],
])("another dialect's format keeps its text: %j", ([text, template]) => {
  const { config } = read(text);
  expect(Object.values(config.blocks[0].options)).toContain(template);
  expect(read(toToml(config)).config).toEqual(config);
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
