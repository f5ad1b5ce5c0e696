import { expect, test } from 'vitest';
import { toToml } from './convert';
import { errorsOf, read } from './testing/read-text';

test('each mistake is reported with its line', () => {
  const config = `[bar]
workspace_format = "{nmae}"
workspace_format_urgent = "{span bold}!"
workspace_labels = { 1 = "{label}", 2 = "fine" }
workspace_separator = "{name}"
mode_format = "{title}"
title_format = "{title"`;
  expect(errorsOf(config)).toEqual([
    'f:2: workspace_format has the unknown value "nmae"; did you mean "name"?',
    'f:3: workspace_format_urgent has an {if} or a {span} without its {end}',
    expect.stringContaining(
      'f:4: the label for "1" in workspace_labels has the unknown value "label"; there are name,',
    ),
    'f:5: workspace_separator has the unknown value "name"; there are none',
    'f:6: mode_format has the unknown value "title"; there are mode',
    expect.stringContaining('f:7: title_format has a "{"'),
  ]);
});

test('a binding in a span gets a warning', () => {
  expect(read(`[bar]\nmode_format = "{mode click='run true'}"`).warnings).toEqual([
    'f:2: mode_format binds a mouse button, which works only in a block or the title',
  ]);
  expect(errorsOf('[bar]\ntitle_format = "{title click=up}"')).toEqual([
    'f:2: title_format has "up"; write "run COMMAND", "@BLOCK ACTION" or "none"',
  ]);
});

test('labels keep their letter case, also when converted', () => {
  const { config } = read('[bar]\nworkspace_labels = { Web = "globe", "*" = "{{%name}}" }');
  expect(read(toToml(config)).config.bar.workspace_labels).toEqual({ Web: 'globe', '*': '{{%name}}' });
});

test.for([
  '[bar]\nheight = 20\n[bar.workspace_labels] # icons\nWeb = "globe"\n"1:a" = "x"\n[[block]]\ntype = "time"',
  '[bar.workspace_labels]\nWeb = "globe"\n"1:a" = "x"\n[Bar]\nHeight = 20',
  '[bar]\nheight = 20\n[[block]]\ntype = "time"\n[bar.workspace_labels]\nWeb = "globe"\n"1:a" = "x"',
])('labels can be a table of their own: %j', (text) => {
  expect(read(text).config.bar).toEqual({ height: 20, workspace_labels: { Web: 'globe', '1:a': 'x' } });
});

test("the bar's buttons can be a table of their own", () => {
  expect(read('[bar.buttons]\nright = "run menu"').config.bar).toEqual({ buttons: { right: 'run menu' } });
});

test('labels that are given both ways are an error', () => {
  expect(errorsOf('[bar]\nworkspace_labels = { 1 = "a" }\n[bar.workspace_labels]\n2 = "b"')).toEqual([
    'f:3: "workspace_labels" is already set on line 2',
  ]);
});
