import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { noticeBlock } from '../blocks/block';
import { blockDefaultOptions } from '../blocks/common-options';
import { ConfiguredBlock } from '../blocks/configured-block';
import { withDefaults } from '../blocks/options';
import { i3barFormat } from '../feed/statusline/i3bar-format';
import { arrange } from '../renderer/bar/arrange';
import { tomlValue } from './convert';
import { loadConfig } from './load';
import { errorsOf, read } from './testing/read-text';

const folder = mkdtempSync(join(tmpdir(), 'mistakes-'));
afterAll(() => rmSync(folder, { recursive: true }));

function load(text) {
  const path = join(folder, 'config.toml');
  writeFileSync(path, text);
  return loadConfig({ path }).config;
}
const block = (type, lines = '') => `[[block]]\ntype = "${type}"\n${lines}\n`;
const formatted = (type, format) => block(type, `format_alt = ${tomlValue(format)}`);
const expectOne = (text, words) => expect(errorsOf(text)).toEqual([expect.stringContaining(words)]);
const expectNone = (text) => expect(read(text)).toMatchObject({ warnings: [], ignored: [] });

test.each([
  ['Wi-Fi', 'mean "wireless"'],
  ['disk_space', 'mean "disk"'],
  ['internal/date', 'mean "time"'],
  ['internal/cpu', 'mean "cpu_usage"'],
  ['custom/mail', 'mean "command"'],
  ['custom/ipc', 'mean "hooks"'],
  ['pulseaudio#2', 'mean "volume"'],
  ['power-profiles-daemon', 'mean "power_profile"'],
  ['keep-awake', 'mean "keep_awake"'],
  ['sway/window', 'center = ["title"] under [bar]'],
  ['packages', 'lintel block new updates --from updates'],
  ['stocks', 'type = "command"'],
])('the type %s leads to %s', (type, hint) => expectOne(block(type), hint));

test.each([
  ['volume', 'on_left_click = "a"', 'mean "on_click"'],
  ['volume', 'on-click-right = "a"', 'mean "on_right_click"'],
  ['volume', 'click-middle = "a"', 'mean "on_middle_click"'],
  ['volume', 'wheel_down = "a"', 'mean "on_scroll_down"'],
  ['volume', 'double-click-left = "a"', 'buttons = { double_left = "run COMMAND" }'],
  ['volume', 'scroll-step = 2', 'mean "step"'],
  ['volume', 'format-muted = "a"', 'mean "format_muted"'],
  ['volume', '[[block.click]]', 'on_click = "COMMAND"'],
  ['command', 'exec = "a"', 'mean "command"'],
  ['command', 'format = "up %output"', 'write format_output'],
  ['wireless', 'format = "a"', 'mean "format_up"'],
  ['cpu', 'foreground = "red"', 'mean "color"'],
  ['cpu', 'style = "islands"', 'put it under [bar]'],
  ['cpu', 'workspace_click = false', 'put it under [bar]'],
  ['cpu', 'position = "top"', 'put it under [bar]'],
  ['battery', 'battery_percent = 5', 'put it under [alerts]'],
  ['clock', 'timezone = "UTC"', 'type = "tztime"'],
  ['clock', 'tz = "UTC"', 'type = "tztime"'],
  ['cpu', 'wobble = 1', 'lintel block show cpu_usage'],
  ['tztime', 'timezone = "new york"', 'mean "America/New_York"'],
  ['tztime', 'timezone = "Europe/Berln"', 'mean "Europe/Berlin"'],
  ['tztime', 'timezone = "Asia"', 'timedatectl list-timezones'],
  ['cpu', 'color = "acent"', 'mean "accent"'],
])('in a %s block, %s leads to %s', (type, line, hint) => expectOne(block(type, line), hint));

test.each([
  ['format = "a"', 'put it under a [[block]]'],
  ['on_click = "a"', 'put it under a [[block]]'],
  ['timezone = "UTC"', 'type = "tztime"'],
  ['disk_percent = 90', 'put it under [alerts]'],
  ['modules-center = ["time"]', 'mean "center"'],
  ['click-right = "a"', 'buttons = { right = "run COMMAND" }'],
  ['title_format = "%titel"', 'mean "%title"'],
  ['background = "accent"', 'gradient = ["accent"]'],
  ['center = ["tiem"]', 'mean "time"'],
  ['left = ["sway/workspaces"]', 'mean "workspaces"'],
  [`left = ["gpu"]\n${block('load')}`, 'add a [[block]] with type = "gpu"'],
  [`left = ["pulseaudio"]\n${block('volume')}`, 'mean "volume"'],
])('under [bar], %j leads to %s', (lines, hint) => expectOne(`[bar]\n${lines}`, hint));

test.each(['UTC', 'Asia/Tokyo', ':Asia/Tokyo', 'EST5EDT', 'CET-1CEST,M3.5.0,M10.5.0/3', '<+03>-3', ''])(
  'the time zone %j is right',
  (zone) => expectNone(block('tztime', `timezone = "${zone}"`)),
);

test('UTC+9 is said to lie behind UTC', () => {
  expect(read(block('tztime', 'timezone = "UTC+9"')).warnings).toEqual([
    expect.stringContaining('behind UTC'),
  ]);
});

test.each([
  ['volume', '%percentage', 'mean "%volume"'],
  ['memory', '{if used > 1}%Used{end}', 'mean "%used"'],
  ['memory', '%used_percent', '"%used_percent"; there are'],
  ['disk', '%available', '"%available"; there are %avail'],
  ['load', '%10min', 'mean "%1min"'],
  ['tztime', '%time', 'needs format_time'],
])('in a %s block, the format %s leads to %s', (type, format, hint) =>
  expectOne(formatted(type, format), hint),
);

test.each([
  ['time', '%a %-dth %b %Y_%m %Hh%Mmin %%done %H_x'],
  ['memory', '%usedGB 50%off 100% free %% %CPU {%}used {used}_of %{F#f00}a%20file'],
  ['uptime', "{uptime pattern=%Hhrs} {span click='run date +%foo'}a{end}"],
  ['command', '%output %unread'],
])('in a %s block, the format %s is right', (type, format) => expectNone(formatted(type, format)));

test("another dialect's unknown placeholders are its own affair", () => {
  expectNone('order += "load"\nload { format = "%loud" }');
});

test('a list places a block by its type, and still places a command’s block of that name', () => {
  const { bar } = load(
    `[bar]\nleft = ["cpu"]\ncenter = ["clock"]\n${block('cpu')}${block('time', 'name = "here"')}`,
  );
  const right = ['cpu_usage', 'here', 'cpu'].map((name) => ({ id: name, name }));
  const sections = arrange(
    { left: bar.left!, center: bar.center!, right: [] },
    { left: [], center: [], right },
  );
  expect(sections.left[0].items).toEqual([{ ids: ['cpu', 'cpu_usage'] }]);
  expect(sections.center[0].items).toEqual([{ ids: ['here'] }]);
});

test('a name that may appear later is no mistake', () => {
  expectNone(`[bar]\nleft = ["wlan0", "/home", "net"]\n${block('wireless', 'group = "net"')}`);
  expect(read('[bar]\nleft = ["mail"]')).toMatchObject({
    ignored: [],
    warnings: [expect.stringContaining('unless a command gives it')],
  });
});

test("colours have names, and the theme's reach the dock as CSS and the status line as hexadecimal", () => {
  const { bar, blocks } = load(
    `[bar]\nbackground = "Red"\nforeground = "muted"\nborder_color = "accent"\ngradient = ["navy", "good"]\n` +
      block('text', 'text = "a"\ncolor = "accent"\nbackground = "bad"'),
  );
  expect(bar).toEqual({
    background: '#ff0000',
    foreground: 'var(--text-muted)',
    border_colors: ['var(--accent)'],
    gradient: ['#000080', 'var(--good)'],
  });
  const configured = new ConfiguredBlock('0', blocks[0], withDefaults(blockDefaultOptions, {}));
  const shown = configured.render({ status: 'ok', value: {} } as any)!;
  expect(shown).toMatchObject({ color: 'var(--accent)', background: 'var(--bad)' });
  const [wire] = JSON.parse(i3barFormat.line([shown], {} as any));
  expect([wire.color, wire.background]).toEqual([undefined, '#FF0000']);
});

test("a text on its state's own colour stays readable", () => {
  const [config] = load(block('text', 'text = "a"\nbad_when = "state"\nbackground_bad = "bad"')).blocks;
  const configured = new ConfiguredBlock('0', config, withDefaults(blockDefaultOptions, {}));
  expect(configured.render({ status: 'ok', value: {} } as any)).toMatchObject({
    color: 'var(--bar-background)',
    background: 'var(--bad)',
    tinted: false,
  });
});

test.each([
  ['[bar]\ncenter = ["clok"]', 'config line 2: did you mean "clock"?'],
  [block('volume', 'buttons.right = "mixer"'), 'config line 3: for a command, write "run mixer"'],
  ['[bar]\ninterval = 0', 'config error'],
])('a bar that is short of room says of %j: %s', (text, short) => {
  expect(noticeBlock('config', errorsOf(text).join('\n')).shortText).toEqual([{ outside: short }]);
});
