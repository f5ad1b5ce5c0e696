import fc from 'fast-check';
import { expect, test, vi } from 'vitest';
import { MAX_FILE_BYTES, MAX_VALUE_CHARACTERS } from '../limits';
import { ConfigError } from '../problems';
import { temporaryHome } from '../testing/folder';
import { converting, faultsOf } from '../testing/polybar';
import { errorsOf, read } from '../testing/read-text';

const times = (count: number, line: (index: number) => string) =>
  Array.from({ length: count }, (_, index) => line(index)).join('\n');

const MODULES = {
  'internal/i3': 'label-focused label-mode label-separator ws-icon-0 ws-icon-default strip-wsnumbers',
  'internal/xworkspaces': 'label-active label-empty icon-0 icon-default',
  'internal/xwindow': 'label-empty',
  'internal/tray': 'tray-size tray-spacing tray-background format-margin',
  'internal/date': 'date time date-alt',
  'internal/cpu': 'ramp-load-0 ramp-coreload-0 bar-load-width bar-load-fill warn-percentage',
  'internal/memory': 'bar-used-width bar-used-foreground-0 ramp-used-0 ramp-used-0-weight',
  'internal/fs': 'mount-0 mount-1 label-mounted format-mounted spacing',
  'internal/temperature': 'thermal-zone hwmon-path warn-temperature base-temperature ramp-0',
  'internal/battery': 'battery full-at low-at time-format format-charging animation-charging-0',
  'internal/backlight': 'card enable-scroll scroll-interval',
  'internal/network': 'interface interface-type label-connected speed-unit',
  'internal/pulseaudio': 'sink label-volume label-muted',
  'internal/alsa': 'master-mixer master-soundcard',
  'internal/xkeyboard': 'label-layout layout-icon-0 label-indicator-on blacklist-0',
  'internal/mpd': 'label-song format-online icon-play',
  'custom/text': 'content',
  'custom/script': 'exec exec-if interval-fail interval-if tail env-A',
  'custom/ipc': 'hook-0 hook-1 initial',
  'custom/menu': 'label-open menu-0-0 menu-0-0-exec menu-1-0',
};
const MODULE_KEYS =
  'format label interval inherit click-left format-prefix format-padding format-offset format-underline label-font label-maxlen label-minlen label-background';
const BAR_KEYS =
  'width height offset-x offset-y radius radius-top border-size border-left-size border-color padding module-margin separator line-size background background-0 foreground dpi font-0 monitor monitor-fallback locale tray-position tray-maxsize tray-scale tray-padding click-left scroll-up inherit';
const PIECES = [
  ...' "\'\\{}%<>:;#$-.é\u00a0',
  ...'0 1 2 -3 0.001 1e99 99999 px pt true right #f00 #80123456 #80 %{F#f00} %{B-} %{T2} %{+u} %{O-4} %{R} %{A1:x:} %{A} %{'.split(
    ' ',
  ),
  ...'<label> <ramp> <ramp-load> <bar-used> <label-state> <animation-charging> %percentage% %title:0:9:…% %name% %output% %H #m.next'.split(
    ' ',
  ),
  ...'${self.label} ${root.height} ${env:UNSET:1} ${module/m.format} module/m bar/a __proto__'.split(' '),
];

const value = fc.array(fc.constantFrom(...PIECES), { maxLength: 4 }).map((pieces) => pieces.join(''));
const keysOf = (names: string) =>
  fc
    .dictionary(fc.constantFrom(...names.split(' ')), value, { maxKeys: 8 })
    .map((keys) => Object.entries(keys).map(([key, text]) => `${key} = ${text}\n`))
    .map((lines) => lines.join(''));
const module = fc
  .constantFrom(...Object.entries(MODULES))
  .chain(([type, own]) => keysOf(`${own} ${own} ${MODULE_KEYS}`).map((keys) => `type = ${type}\n${keys}`));
const config = fc
  .tuple(keysOf(BAR_KEYS), module, module)
  .map(([bar, m, n]) => `[bar/a]\nmodules-left = m n m\n${bar}[module/m]\n${m}[module/n]\n${n}`);

function expectConfigOrCleanError(text: string) {
  let result;
  try {
    result = read(text);
  } catch (error) {
    if (!(error instanceof ConfigError)) throw error;
    expect(error.message).toMatch(/^f:/);
    return;
  }
  for (const warning of converting(result).warnings) expect(warning).toMatch(/^f:(\d+:| and \d+ more)/);
}

test('any values give a clean error, or a config that converts to itself', () => {
  fc.assert(fc.property(config, expectConfigOrCleanError), { seed: 1, numRuns: 1000 });
});

test('so does any edit of the text', () => {
  const insertion = fc.array(fc.constantFrom(...PIECES, ...'[]=\n\r\0\uFEFF'), { maxLength: 4 });
  fc.assert(
    fc.property(config, fc.nat(200), fc.nat(8), insertion, (text, at, cut, pieces) =>
      expectConfigOrCleanError(text.slice(0, at) + pieces.join('') + text.slice(at + cut)),
    ),
    { seed: 2, numRuns: 500 },
  );
});

test('any web of includes is read, or gives an error with its place', () => {
  const names = ['a', 'b', 'c', 'd'];
  const line = fc.constantFrom(...names.map((name) => `include-file = ${name}`), 'include-directory = .', '');
  const file = fc.array(line, { maxLength: 2 }).map((lines) => lines.join('\n'));
  fc.assert(
    fc.property(fc.tuple(file, file, file, file), ([a, b, c, d]) => {
      for (const fault of faultsOf({ a: `[bar/a]\n${a}`, b, c, d })) expect(fault).toMatch(/^~\/\w:\d+: /);
    }),
    { seed: 3, numRuns: 100 },
  );
});

test.each([
  '',
  '[',
  'height = 1',
  'padding = 1',
  'separator = ',
  'modules-left = ',
  'inherit = ',
  'font-0 = ${xrdb:',
  'modules-left = m\n[module/m]\ntype = internal/cpu\nlabel = ',
  'modules-left = m\n[module/m]\ntype = internal/cpu\nformat = ',
  'modules-left = m\n[module/m]\ntype = internal/date\ndate = ',
])('a full-size value or file after %j ends', (start) => {
  temporaryHome();
  vi.stubEnv('DISPLAY', '');
  for (const piece of [' ', '1', '\\', '${', '%', '%{', '%{A:', '<', 'a.', 'a '])
    for (const size of [MAX_VALUE_CHARACTERS - 10, MAX_FILE_BYTES])
      expectConfigOrCleanError(`[bar/a]\n${start}${piece.repeat(size / piece.length)}}`);
});

test.each([
  `type = internal/cpu\nformat = ${'<label>'.repeat(1100)}\nlabel = ${'%percentage%a'.repeat(600)}`,
  `type = internal/date\nlabel = ${'%date%'.repeat(1300)}\ndate = ${'%%{R}%H'.repeat(1100)}`,
  `type = internal/cpu\nformat = <bar-load>\nbar-load-width = 9999\nbar-load-fill = ${'%{R}a'.repeat(1600)}`,
])('values that multiply each other end (%#)', (keys) => {
  expectConfigOrCleanError(`[bar/a]\nmodules-left = ${'m '.repeat(200)}\n[module/m]\n${keys}`);
});

test.each([
  [
    `inherit = s0\n${times(20, (n) => `[s${n}]\ninherit = s${n + 1}`)}`,
    'inherit is nested more than 16 deep',
  ],
  [
    `height = \${v.k0}\n[v]\n${times(20, (n) => `k${n} = \${v.k${n + 1}}`)}`,
    'references are nested more than 16 deep',
  ],
  [
    `modules-left = ${'m '.repeat(201)}\n[module/m]\ntype = internal/cpu`,
    'the bar lists more than 200 modules',
  ],
  [
    `inherit = ${'b '.repeat(4000)}\n[b]\n${times(15_000, (n) => `k${n} = 1`)}`,
    'more than 200000 keys are inherited',
  ],
  [
    `${times(5000, (n) => `font-${n} = \${v.k}`)}\n[v]\nk = ${'x'.repeat(100_000)}`,
    "the bar's values come to more than 1024 KiB",
  ],
])('has limits (%#)', (keys, error) => {
  expect(errorsOf(`[bar/a]\n${keys}`)).toEqual([expect.stringMatching(new RegExp(`^f:\\d+: ${error}$`))]);
});

test('includes have limits', () => {
  const chain = Array.from({ length: 20 }, (_, n) => [`f${n}`, `include-file = f${n + 1}`]);
  expect(faultsOf(Object.fromEntries(chain))).toEqual(['~/f16:1: includes are nested more than 16 deep']);
  expect(faultsOf({ config: times(201, () => 'include-file = a'), a: '' })).toEqual([
    '~/config:201: more than 200 files are included',
  ]);
  expect(faultsOf({ config: times(5, () => 'include-file = a'), a: ';'.repeat(MAX_FILE_BYTES) })).toEqual([
    '~/config:5: the included files hold more than 1024 KiB',
  ]);
  expect(faultsOf({ config: 'include-file = a', a: ';'.repeat(MAX_FILE_BYTES + 1) })).toEqual([
    expect.stringMatching(/^~\/config:1: cannot include ~\/a: .*256 KiB/),
  ]);
});
