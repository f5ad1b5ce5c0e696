import { expect, test } from 'vitest';
import { errorsOf, read } from '../testing/read-text';

// e2e/i3status compares the syntax and every option with the real i3status. These are Lintel's own additions.

test("writes out i3status's defaults, but no colours", () => {
  expect(read('order += "tztime x"\ntztime x {}')).toEqual({
    dialect: 'i3status',
    warnings: [],
    ignored: [],
    config: {
      bar: { output_format: 'auto', interval: 1, width_pixels: 'device' },
      alerts: {},
      blocks: [{ type: 'tztime', options: { instance: 'x', format: '%Y-%m-%d %H:%M:%S %Z' } }],
    },
  });
});

test.each([
  ['%H:%M:%S', 7],
  ['%H:%M', undefined],
])('only a clock with seconds keeps the general interval: %s', (format, interval) => {
  const { blocks } = read(`order += time general { interval = 7 } time { format = ${format} }`).config;
  expect(blocks[0]!.options.interval).toBe(interval);
});

test.each(['"0,1"', '0,1', '0.1', "'0,100'"])('reads %s as a tenth', (number) => {
  const { blocks } = read(`order += load\nload { max_threshold = ${number} }`).config;
  expect(blocks[0]!.options.max_threshold).toBe(0.1);
});

test('warns of what it skips, with true lines after comments', () => {
  const { config, warnings } = read(`# one
/* two
three */ order += "laod" // three
order += "disk /hom"
order += "time"
disk "/home" { prefix_type = "decimel" }
time { fromat = "a" color_good = "greeen" }
tmie {}`);
  expect(config.blocks.map(({ type }) => type)).toEqual(['time']);
  expect(warnings).toEqual([
    'f:3: skipped: unknown module "laod"; did you mean "load"?',
    'f:4: skipped: "disk /hom" has no section; did you mean "disk /home"?',
    expect.stringMatching(/^f:6: ignored: prefix_type .* did you mean "decimal"\?$/),
    expect.stringMatching(/^f:7: ignored: color_good must be a colour/),
    'f:7: unknown option "fromat" in time; did you mean "format"?',
    'f:8: unknown section "tmie"; did you mean "time"?',
  ]);
});

test("steps over py3status's additions", () => {
  const { config } = read(`
    order += "timer"
    order += "group g"
    order += "load"
    timer { thresholds = [(0, "good"), (50, 'bad')]
            map = {"a": [1, 2], "b": {}} }
    group g { clock { format = ["{Local}",
                                "{UTC}"] } }
    load {
      on_click 1 = "exec htop"
      token = env(TOKEN)
      format = [%1min]
    }`);
  expect(config.blocks).toMatchObject([{ type: 'load', options: { format: '[%1min]' } }]);
});

test('reports every error', () => {
  expect(
    errorsOf(`general {
  interval = soon
  color_good = #00FF00
  colors = maybe
}
order += "time"
time { format = %H %M }
disk { }
load 1 { }
}
tztime a b { format = "x" }
memory { decimals = 1; }`),
  ).toEqual([
    'f:2: interval must be a number, not "soon"',
    'f:3: "color_good" has no value; a colour needs quotes, as # starts a comment',
    'f:4: colors must be true or false, not "maybe"',
    'f:7: unexpected "%M" after the value of "format"; put the whole value in straight quotes',
    'f:8: disk needs a title: disk TITLE { … }',
    'f:9: load takes no title; remove "1"',
    'f:10: this } closes nothing',
    'f:11: expected name = value, or a section such as disk "/" { … }, not "tztime a b {"',
    'f:12: decimals must be a number, not "1;"',
  ]);
});

test.each([
  ['order += "load"\nload {\n format = "a\n}\ntime {\n format = "b"\n}', 'f:3: a quote is never closed'],
  ['order += "load"\nload {\ntime {\n}', 'f:3: time is inside load; the section on line 2 lacks its }'],
  ['general {\norder += "load"', 'f:2: order is inside general; the section on line 1 lacks its }'],
  ['order += load load {\n format = "a\n align = "left\n}', 'f:2: a quote is never closed'],
  ['general {}', 'f:1: no module is ordered; add a line such as order += "load"'],
  ['\norder = { "load",\n', 'f:2: "order" has a list that is never closed'],
])('names the first cause in %j', (text, error) => {
  expect(errorsOf(text)).toEqual([error]);
});

test('warns of a missing quote that a colour happens to close', () => {
  expect(read('order += load load {\n format = "a\n color_bad = "#FF0000"\n}').warnings).toEqual([
    'f:2: "format" runs into a later option; is its closing quote missing?',
  ]);
});
