// The modules whose hardware a test cannot give to polybar.
import { expect, test } from 'vitest';
import { absent, ok } from '../../../collectors/reading';
import { toToml } from '../../convert';
import { read } from '../../testing/read-text';
import { blockOf, readOne, shown, sketch } from './testing/read';

const BATTERY = `full-at = 98 ; low-at = 10 ; time-format = %-Hh%M ; format-charging = +<label-charging> ; format-low = !<label-low>
format-discharging = <ramp-capacity> <label-discharging> ; label-discharging = %percentage:3%% %time% %consumption%W
format-full-padding = 1 ; label-full = %percentage% of %percentage_raw%
ramp-capacity-0 = a ; ramp-capacity-1 = b ; ramp-capacity-2 = c ; ramp-capacity-3 = d`;

test.for([
  ['discharging', 53.4, 'b  53% 2h05 7.50W'],
  ['discharging', 54, 'c  54% 2h05 7.50W'],
  ['discharging', 10.4, '!10%'],
  ['charging', 5, '+5%'],
  ['idle', 80, 'c  80% 2h05 7.50W'],
  ['unknown', 80, 'c  80% 2h05 7.50W'],
  ['idle', 8, '!8%'],
  ['charging', 98, ' 100 of 98 '],
  ['full', 95, ' 100 of 95 '],
] as const)('a battery that is %s at %d', ([state, percent, expected]) => {
  const reading = { state, percent, secondsLeft: 7500, watts: 7.5, batteries: [] };
  expect(shown('internal/battery', BATTERY, reading)).toBe(expected);
});

test("a battery's format may have the label of another state", () => {
  const lines = 'format-low = ! <label-discharging> ; label-discharging = %percentage% left';
  expect(shown('internal/battery', lines, { state: 'discharging', percent: 5, batteries: [] })).toBe(
    '! 5 left',
  );
});

test("what polybar 3.7 added: the root's file system, and a thermal zone by its type", () => {
  expect(blockOf('internal/fs').options.path).toBe('/');
  expect(blockOf('internal/temperature', 'zone-type = acpitz').params).toEqual({ zoneType: 'acpitz' });
});

test.for([
  ['', { fallbackPath: '/sys/class/thermal/thermal_zone0/temp' }],
  ['thermal-zone = 0', { fallbackPath: '/sys/class/thermal/thermal_zone0/temp' }],
  ['thermal-zone = 2', { path: '/sys/class/thermal/thermal_zone2/temp' }],
  ['thermal-zone = 0 ; hwmon-path = /sensor', { path: '/sensor' }],
])('with %j, the temperature is that of %j', ([lines, params]) => {
  expect(blockOf('internal/temperature', lines).params).toEqual(params);
});

test('ramps that all leave tags open still give a module', () => {
  const names = ['used', 'free', 'swap-used', 'swap-free'];
  const steps = names.flatMap((name) =>
    [...Array(20).keys()].map((at) => `ramp-${name}-${at} = %{F#${100 + at}}x`),
  );
  const format = names
    .map((name) => `<ramp-${name}> <label>`)
    .join(' ')
    .repeat(5);
  const { config, warnings } = readOne('internal/memory', `format = ${format}\n${steps.join('\n')}`);
  expect([config.blocks.length, warnings]).toEqual([1, []]);
  expect(read(toToml(config)).config).toEqual(config);
});

test('cores', () => {
  const reading = {
    percent: 55,
    cores: [
      { id: 0, percent: 10 },
      { id: 1, percent: 100 },
    ],
  };
  const lines = `format = <label> <ramp-coreload> ; label = %percentage% %percentage-sum% %percentage-core2% %percentage-cores%
ramp-coreload-0 = a ; ramp-coreload-1 = b ; ramp-coreload-2 = c ; ramp-coreload-2-foreground = #f00`;
  expect(shown('internal/cpu', lines, reading)).toBe('55 110 100 10% 100% b [F#ff0000|c]');
  expect(blockOf('internal/cpu').render(ok({ ...reading, percent: 99 }))).toMatchObject({
    plain: true,
    tinted: false,
    icon: undefined,
    color: undefined,
    opensPanel: 'at-once',
  });
});

const link = (rxBytesPerSecond: number, details = {}) => ({
  name: 'wlan0',
  kind: 'wireless',
  address: null,
  rxBytesPerSecond,
  txBytesPerSecond: 1000,
  details: { isUp: true, ipv4: null, ssid: 'Home', signalDbm: -55, ...details },
});

test.for([
  ['%downspeed% %upspeed:8%', link(12_400), '12 KB/s   1 KB/s'],
  ['%downspeed% %netspeed%', link(1_250_001), '1.3 MB/s 1.3 MB/s'],
  ['%downspeed%', link(2e9), '2.00 GB/s'],
  ['%linkspeed%', link(0, { bitsPerSecond: 1e8 }), '100 Mbit/s'],
  ['%linkspeed%', link(0, { bitsPerSecond: 1e9 }), '1 Gbit/s'],
  ['%linkspeed%', link(0, { bitsPerSecond: 2.5e9 }), '2.5 Gbit/s'],
  ['%essid% %signal% %local_ip%', link(0), 'Home 50 N/A'],
  ['%essid%', link(0, { ssid: '%{F#f00}%{A1:rm:}{end}' }), '%{F#f00}%{A1:rm:}{end}'],
  ['%essid%', link(0, { isUp: false }), 'wlan0 is down'],
] as const)('a network with %s', ([label, reading, expected]) => {
  const lines = `interface-type = wireless ; label-connected = ${label} ; label-disconnected = %ifname% is down`;
  expect(shown('internal/network', lines, reading)).toBe(expected);
});

test('a network module reads the card that it names, and hides if that is missing', () => {
  expect(blockOf('internal/network', 'interface-type = wired').params).toMatchObject({
    interface: '_first_',
    kind: 'ethernet',
    details: true,
  });
  expect(
    blockOf('internal/network', 'interface = x ; label-disconnected = off').render(absent('')).text,
  ).toEqual([]);
});

test.for(['internal/pulseaudio', 'internal/alsa', 'internal/volume'])('%s', (type) => {
  const lines =
    'format-volume = <ramp-volume> <label-volume> ; ramp-volume-0 = a ; ramp-volume-1 = b ; label-muted = off ; interval = 2';
  const at = (percent, muted = false) => shown(type, lines, { percent, muted });
  expect([at(49), at(50), at(130), at(50, true)]).toEqual(['a 49%', 'b 50%', 'b 130%', 'off']);
  const actions = [1, 3, 4].map((button) => blockOf(type, lines).bindingFor({ button }).action);
  expect(actions).toEqual(['toggle_mute', 'popover', 'up']);
  expect(blockOf(type, 'click-right = mixer').bindingFor({ button: 3 })).toEqual({ shell: 'mixer' });
});

test.for([
  ['', { device: 'pulse' }],
  ['sink = phones', { device: 'pulse:phones', fallsBack: true }],
])('with %j, the volume is that of %j', ([lines, params]) => {
  expect(blockOf('internal/pulseaudio', lines).params).toMatchObject(params);
});

test("ALSA's scale is the raw one unless it is mapped", () => {
  expect(blockOf('internal/alsa').params).toMatchObject({ isLinear: true, channels: 'mean' });
  expect(readOne('internal/alsa', 'mapped = true').warnings).toEqual([]);
  expect(blockOf('internal/alsa', 'mapped = true').params).not.toHaveProperty('isLinear');
});

test('a backlight scrolls only if it is told to, but xbacklight does by default', () => {
  expect(shown('internal/backlight', 'card = x', { percent: 40 })).toBe('40%');
  const wheel = (type, lines?) => blockOf(`internal/${type}`, lines).bindingFor({ button: 4 });
  expect([wheel('backlight'), wheel('backlight', 'enable-scroll = true'), wheel('xbacklight')]).toMatchObject(
    ['none', { action: 'up' }, { action: 'up' }],
  );
});

test('indicators that are on', () => {
  const keyboard = { layouts: [{ code: 'fr', variant: null }], current: 0, capsLock: true, numLock: true };
  const lines = 'label-indicator-padding = 1 ; label-indicator-background = #f00 ; blacklist-0 = num lock';
  expect(shown('internal/xkeyboard', lines, keyboard)).toBe('fr [B#ff0000| Caps Lock ]');
});

test('mpd becomes media', () => {
  const lines =
    'format-online = <toggle> <label-song> <label-time> ; icon-play = > ; icon-pause = = ; format-offline = <label-offline> ; label-offline = quiet';
  const song = { title: '%{R}', artist: 'A', positionSeconds: 5, lengthSeconds: 65 };
  expect(shown('internal/mpd', lines, { ...song, state: 'playing' })).toBe('= A - %{R} 0:05 / 1:05');
  expect(shown('internal/mpd', lines, { ...song, state: 'stopped' })).toBe('>');
  expect(sketch(blockOf('internal/mpd', lines).render(absent('')).text)).toBe('quiet');
});

test("mpd's states share the look of format-online, and show only the icons that apply", () => {
  const lines = `format-online = <icon-stop><icon-play><icon-pause> <icon-random><icon-repeat> ; format-online-prefix = P
format-paused = <toggle-stop> ; format-stopped-suffix = S ; toggle-on-foreground = #0f0
icon-stop = s ; icon-play = p ; icon-pause = w ; icon-random = z ; icon-repeat = r`;
  const at = (state) => shown('internal/mpd', lines, { state, title: 'a', shuffles: true, repeats: 'None' });
  expect(['playing', 'paused', 'stopped'].map(at)).toEqual(['Psw [F#00ff00|z]r', 'Ps', 'Pp [F#00ff00|z]rS']);
});

test("a translucent background takes the place of the bar's", () => {
  const text = 'content = a\ncontent-background = #c0ffffff';
  const { blocks } = read(
    `[bar/b]\nbackground = #80ffffff\nmodules-left = m\n[module/m]\ntype = custom/text\n${text}`,
  ).config;
  expect(blocks[0]!.options['text']).toBe('{span background=#ffffff81}a{end}');
});

test('date-alt is a second format, and a text of 3.7 has a label', () => {
  expect(blockOf('internal/date', 'date = %H:%M ; date-alt = %A').options).toMatchObject({
    format: '%H:%M',
    format_alt: '%A',
  });
  expect(shown('custom/text', 'label = a ; label-padding = 1 ; format-prefix = >', {})).toBe('> a ');
});

test('i3 gives the formats of the buttons, and a block for what surrounds them', () => {
  const lines = `format-prefix = ( ; format-background = #111 ; label-focused = %index% ; label-focused-underline = #f00
label-unfocused = %icon% ; ws-icon-0 = 1;mail ; ws-icon-1 = web;%{F#0f0}w ; fuzzy-match = true ; pin-workspaces = true`;
  const { bar, blocks } = readOne('internal/i3', lines).config;
  expect(bar).toMatchObject({
    left: ['m-start', 'workspaces', 'mode'],
    all_workspaces: false,
    workspace_format: '{span background=#111111}{label}{end}',
    workspace_format_focused: '{span background=#111111 bottom_line=#ff0000 bottom_line_size=3}{number}{end}',
    workspace_labels: { 1: '{span}mail{end}', '*web*': '{span color=#00ff00}w{end}', '*': '' },
    mode_format: '{span background=#111111} {mode}{end}',
  });
  expect(blocks).toMatchObject([{ options: { text: '{span background=#111111}({end}', separator: false } }]);
});

test('the mode may stand before the workspaces', () => {
  expect(
    readOne('internal/i3', 'format = <label-mode> <label-state> ; show-urgent = true').config.bar,
  ).toMatchObject({
    left: ['mode', 'workspaces'],
    mode_format: '{mode} ',
    urgent_workspaces: true,
  });
});

test('xworkspaces and xwindow', () => {
  expect(readOne('internal/xwindow', 'label = %class%/%instance%').config.bar.title_format).toBe(
    '{class}/{instance}',
  );
  expect(readOne('internal/xworkspaces', 'label-active = [%index%]').config.bar).toMatchObject({
    left: ['workspaces'],
    workspace_format_focused: '{if urgent}{label} {name}{else}[{position}]{end}',
    workspace_scroll_reverse: true,
  });
  expect(readOne('internal/xwindow', 'label = %title:0:9:..% ; label-empty = none').config.bar).toMatchObject(
    {
      left: ['title'],
      title_format: '{span keep=9 ellipsis=..}{title}{end}',
      title_format_empty: 'none',
    },
  );
});

test.for([
  ['internal/github', 'token = x', /^f:9: .*"internal\/github" is not supported/],
  ['internal/mpd', 'host = x', /^f:9: .*bridge/],
  ['custom/script', 'interval = 2', /it has no exec/],
  ['internal/cpu', 'format = <label> <nothing>', /^f:10: format: "<nothing>" is left out/],
  ['internal/cpu', 'format = <ramp-load>', /ramp-load-0 is not set/],
  ['internal/cpu', 'label = %{Z}', /^f:10: label: the tag "%{Z}" is left out/],
  ['custom/script', 'exec = a ; interval-slow = 2', /^f:11: interval-slow is not supported/],
  ['internal/network', 'ping-interval = 3 ; format-packetloss = x', /^f:10: ping-interval is not supported/],
] as const)('%s with %s gets one warning', ([type, lines, expected]) => {
  expect(readOne(type, lines).warnings).toEqual([expect.stringMatching(expected)]);
});

test.for([
  ['internal/battery', BATTERY],
  ['internal/fs', 'mount-0 = / ; mount-1 = /home'],
  ['internal/i3', 'ws-icon-0 = 1;a'],
  ['internal/network', 'interface-type = wired'],
  ['internal/pulseaudio', ''],
  ['custom/ipc', 'hook-0 = true ; initial = 1 ; double-click-left = #m.hook.0'],
  ['custom/menu', 'label-open = o ; menu-0-0 = a ; menu-0-0-exec = true'],
  ['custom/script', `exec = a ; exec-if = b ; label = %{A3:say "it's" \\\\: {x}:}%output%%{A}`],
] as const)('%s converts to TOML that gives the same config', ([type, lines]) => {
  const { config } = readOne(type, lines);
  expect(read(toToml(config))).toMatchObject({ config, warnings: [] });
});
