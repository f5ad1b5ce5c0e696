import { describe, expect, test, vi } from 'vitest';
import { readConfig } from '../read';
import { temporaryHome } from '../testing/folder';
import { readBar } from '../testing/polybar';
import { errorsOf } from '../testing/read-text';
import { inPlaceOf } from './blend';

const texts = (...names: string[]) =>
  names.map((name) => `\n[module/${name}]\ntype = custom/text\nlabel = ${name}`).join('');
const I3 = '\n[module/i3]\ntype = internal/i3';

test.each<[string, object]>([
  ['', { position: 'top', height: 24, background: '#000000', foreground: '#ffffff', tray_output: 'none' }],
  ['bottom = true', { position: 'bottom' }],
  ['height = 18pt', { height: 24, size_pixels: 'device' }],
  ['height = 18pt\ndpi = 192', { height: 48, fonts_dpi: 192 }],
  ['height = 3%:2', { height: '3%+2' }],
  ['width = 80%\noffset-x = 5%\noffset-y = 6', { margin: '6 15% 0 5%' }],
  ['width = 100%:-20\noffset-x = 10\noffset-y = 6\nbottom = true', { margin: '0 10 6 10' }],
  ['width = 300\noffset-x = 100%:-310', { margin: '0 10 0 100%-310' }],
  ['radius = 6.0', { radius: 6 }],
  ['radius-top = 6\nradius-bottom-left = 2', { radius: '6 6 0 2' }],
  ['border-size = 2\nborder-color = #f00\nradius = 6', { border: 2, border_colors: ['#ff0000'], radius: 8 }],
  ['border-bottom-size = 3pt\nborder-bottom-color = #f00', { border: '0 0 4 0' }],
  ['border-size = 5\nborder-color = #00000000', { margin: 5 }],
  ['padding = 2\npadding-right = 7px', { spaces_left: 2, padding: '0 7 0 0' }],
  ['module-margin = 1\nmodule-margin-left = 2\nseparator = |', { separator_format: ' |  ' }],
  ['separator = |\nseparator-foreground = #f00', { separator_format: '{span color=#ff0000}|{end}' }],
  ['background = #c0ffffff\nforeground = #222', { background: '#ffffffc0', theme: 'light' }],
  [
    'border-size = 1\nborder-color = #f00\nborder-left-color = #00f',
    { border_colors: ['#ff0000', '#ff0000', '#ff0000', '#0000ff'] },
  ],
  ['background-0 = #400\nbackground-1 = #004', { background: '#440000', gradient: ['#440000', '#000044'] }],
  ['override-redirect = true', { reserve: false, above: true }],
  ['fixed-center = false', { fixed_center: false }],
  ['monitor = DP-1\nmonitor-fallback = eDP-1', { outputs: ['DP-1'], fallback_outputs: ['eDP-1'] }],
  ['monitor = HDMI1\nmonitor-exact = false', { outputs: ['HDMI1', 'HDMI-1'] }],
  ['font-0 = "Inter:size=10;2"\nfont-1 = Icons;-1', { fonts: ['Inter:size=10;2', 'Icons;-1'] }],
  [
    'tray-position = left\ntray-maxsize = 20\ntray-padding = 3\ntray-background = #123',
    { left: ['tray'], tray_icon_size: 20, tray_spacing: 3, tray_background: '#112233' },
  ],
  [
    'height = 30\nmodules-center = t\n[module/t]\ntype = internal/tray\ntray-size = 50%\ntray-spacing = 4px',
    { center: ['tray'], tray_icon_size: 15, tray_spacing: 4, tray_inset: 0, tray_margin: 0 },
  ],
  [
    'modules-right = t\n[module/t]\ntype = internal/tray\nformat-padding = 2\n[settings]\nformat-margin = 6pt',
    { tray_inset: '  ', tray_margin: 8 },
  ],
  [
    'click-right = menu --all\ndouble-click-left = term',
    { buttons: { right: 'run menu --all', double_left: 'run term' } },
  ],
  [
    `modules-left = i3\nscroll-up = #i3.next\nscroll-down = #i3.prev${I3}`,
    { workspace_scroll: 'bar', workspace_scroll_reverse: true },
  ],
  ['enable-ipc = true\nwm-restack = i3\ncursor-click = pointer\n[settings]\nscreenchange-reload = true', {}],
])('%j', (keys, options) => {
  expect(readBar(keys)).toMatchObject({ bar: options, warnings: [] });
});

test('wm-restack puts a bar that takes no room beneath the windows', () => {
  const { bar } = readBar('override-redirect = true\nwm-restack = i3');
  expect([bar.reserve, bar.above]).toEqual([false, undefined]);
});

test('keep-history in [settings] turns the history file off', () => {
  expect(readBar('').bar.keep_history).toBeUndefined();
  expect(readBar('[settings]\nkeep-history = false').bar.keep_history).toBe(false);
});

test('a bar is on every monitor unless the launch script names one', () => {
  temporaryHome();
  vi.stubEnv('MONITOR', undefined);
  expect(readBar('monitor = ${env:MONITOR:eDP-1}').bar.outputs).toBeUndefined();
  vi.stubEnv('MONITOR', 'DP-2');
  expect(readBar('monitor = ${env:MONITOR:eDP-1}').bar.outputs).toEqual(['DP-2']);
});

test('modules stand where the lists put them, as often as they are listed', () => {
  const lists = 'modules-left = a gap b\nmodules-center = gap\nmodules-right = b2\ntray-position = right';
  const { bar, blocks } = readBar(lists + texts('a', 'b', 'b2', 'gap', 'unused'));
  expect(bar).toMatchObject({ left: ['a', 'gap', 'b'], center: ['gap:2'], right: ['b2', 'tray'] });
  expect(blocks.map(({ options }) => options['name'])).toEqual(['a', 'gap', 'b', 'gap:2', 'b2']);
});

test("a module's lines have the bar's sizes", () => {
  const keys = 'line-size = 2\noverline-size = 3pt\nmodules-left = a';
  const { blocks } = readBar(`${keys}${texts('a')}\nformat-underline = #f00\nformat-overline = #0f0`);
  expect(JSON.stringify(blocks)).toContain(
    'top_line=#00ff00 top_line_size=4 bottom_line=#ff0000 bottom_line_size=2',
  );
});

test.each([
  ['bottum = true', 'f:3: bottum is not supported in [bar/a]; did you mean "bottom"?'],
  [`separator = ${'|'.repeat(8193)}`, 'f:3: separator is ignored: it has more than 8192 characters'],
  ['dim-value = 0.5', 'f:3: dim-value is not supported'],
  ['height = tall', 'f:3: height is ignored: it must be a size'],
  ['height = 900', 'f:3: height is cut to 400 pixels'],
  ['background = red', 'f:3: background is ignored: it must be a colour'],
  ['tray-position = right\ntray-detached = true', 'f:4: tray-detached is not supported'],
  ['modules-right = t\n[module/t]\ntype = internal/tray\nformat = [<tray>]', 'f:6: format is not supported'],
  ['modules-right = none', 'f:3: there is no module "none"'],
  ['modules-right = g\n[module/g]\ntype = internal/github\nuser = x', 'f:5: the module g is left out'],
  ['modules-right = b b\n[module/b]\ntype = internal/github', 'f:5: the module b is left out: its type'],
  [`modules-right = i3 i3${I3}`, 'f:3: the module i3 is left out: a bar shows its workspaces only once'],
  ['[settings]\ncompositing-background = xor', 'f:4: compositing-background is ignored'],
  ['[settings]\ncompositing-foreground = xor', 'f:4: compositing-foreground is ignored'],
])('what is not supported gets one warning, and the rest works (%#)', (keys, warning) => {
  const { bar, warnings } = readBar(`modules-left = a\n${keys}${texts('a')}`);
  expect(warnings).toEqual([expect.stringContaining(warning)]);
  expect(bar.left).toEqual(['a']);
});

test('in TOML, the lists of colours are checked', () => {
  expect(
    errorsOf('[bar]\ngradient = ["#000", "bleu"]\nborder_colors = ["#000", "#000", "#000", "#000", "#000"]'),
  ).toEqual([
    expect.stringContaining('f:2: gradient has "bleu", which is not a colour such as "#88C0D0"'),
    'f:3: border_colors has more than 4 colours',
  ]);
});

describe('--bar', () => {
  const choose = (bar?: string, text = '[bar/top]\n[bar/low]\nbottom = true') =>
    readConfig(Buffer.from(text), 'f', { bar }).config.bar.position;

  test('chooses a bar', () => expect([choose('top'), choose('low')]).toEqual(['top', 'bottom']));

  test('its errors list the bars', () => {
    expect(() => choose()).toThrow('f: has several bars; choose one with --bar: top, low');
    expect(() => choose('tip')).toThrow('f: has no bar "tip"; did you mean "top"? Its bars are: top, low');
    expect(() => choose(undefined, '[module/a]')).toThrow('f: has no [bar/NAME] section');
    expect(() => choose('top', '[bar]')).toThrow('f: is not a polybar config, so --bar does not apply');
  });
});

test.each([
  ['#00000080', '#00000080', '#00000000'],
  ['#00000080', '#000000c0', '#00000081'],
  ['#00000080', '#ff0000', '#ff0000'],
  ['#000000', '#ff000080', '#ff000080'],
  ['#00000000', '#ff000080', '#ff000080'],
  ['#00000066', '#44444466', '#ffffff27'],
])('on a bar of %s, the background %s is painted as %s', (ground, color, paint) => {
  expect(inPlaceOf(ground, color)).toBe(paint);
});

test.for([
  ['/', 'bspwm'],
  ['/nowhere', 'i3'],
])('of two modules for workspaces, that of the running window manager shows: %s', ([socket, shown]) => {
  vi.stubEnv('BSPWM_SOCKET', socket);
  const modules = ['bspwm', 'i3'].map(
    (name) => `[module/${name}]\ntype = internal/${name}\nlabel-focused = ${name}`,
  );
  const { bar, warnings } = readBar(`modules-left = bspwm i3\n${modules.join('\n')}`);
  expect([bar.workspace_format_focused, warnings]).toEqual([expect.stringContaining(shown), []]);
});
