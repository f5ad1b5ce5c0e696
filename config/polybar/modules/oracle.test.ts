// Each module is given to the real polybar and to Lintel, which must show the same text in the same colours.
import { expect, onTestFinished, test } from 'vitest';
import type { Block } from '../../../blocks/block';
import { useDesktop } from '../../../collectors/desktop/testing/desktop';
import { CollectorService } from '../../../collectors/service';
import { Feed } from '../../../feed/feed';
import { taggedText } from '../../../format/tags';
import { openSystem } from '../../../system/system';
import { read } from '../../testing/read-text';
import { BAR, sketch } from './testing/read';

const list = (key: string, ...items: string[]) =>
  items.map((item, at) => `${key}-${at} = ${item}`).join(' ; ');
// Polybar 3.6 can miss the output of a script that ends at once.
const LINGER = '&& sleep 1';
const script = (output: string, more = '') => `custom/script ; exec = echo '${output}' ${LINGER} ; ${more}`;
const sensor = (degrees: number, more: string) =>
  `internal/temperature ; hwmon-path = HOME/${degrees} ; ${more}`;
// It also clears the output at each second failure.
const FAILING = `custom/script ; exec = echo a ${LINGER} && false ; interval = 1000`;
const DEGREES = [10, 20, 21, 39, 40, 41, 59, 60, 61];
const RAMP = `format = <ramp> <label> ; format-warn = <ramp>!<label-warn> ; base-temperature = 20 ; warn-temperature = 60 ; ${list('ramp', 'a', 'b', 'c', 'd')}`;
const METER = `bar-free-width = 8 ; bar-free-fill = = ; bar-free-empty = - ; bar-free-indicator = | ; bar-used-width = 4 ; bar-used-fill = = ; bar-used-empty = . ; bar-used-indicator = ""`;
const emptyDisk = (more: string) => `internal/fs ; mount-0 = /dev ; ${more}`;

const MODULES = {
  'a text with a look':
    'custom/text ; content = " a " ; content-foreground = #f00 ; content-background = #8000ff00 ; content-padding = 2 ; content-margin = 1',
  'a colour that is only an alpha': 'custom/text ; content = a ; content-foreground = #55',
  'braces and percent signs': "custom/text ; content = {a} 5% %state {{end}} it's",
  'every tag':
    'custom/text ; content = %{F#f00 B#00f}a%{F-}b%{B-}%{T2}c%{T-}%{u#0f0}d%{+u}e%{-u}%{+o}f%{o#123456}g%{!o}%{O7}%{O-3px}h',
  'a prefix, a suffix and all that surrounds a label': script(
    'x',
    'format = " w <label> y" ; format-foreground = #111 ; format-underline = #222 ; format-overline = #555 ; format-font = 2 ; format-padding = 1 ; format-margin = 2px ; format-offset = 3 ; format-prefix = P ; format-prefix-font = 3 ; format-prefix-underline = #333 ; format-suffix = S ; label-foreground = #444 ; label-padding = 4px ; label-margin-left = 3pt',
  ),
  "a prefix ends the format's font": script('x', 'format-font = 2 ; format-prefix = P'),
  "a label's background ends the format's": script(
    'x',
    'format = a<label>b ; format-background = #111 ; label-background = #222 ; format-padding = 1',
  ),
  'only the first line': `custom/script ; exec = printf "one\\\\ntwo" ${LINGER}`,
  'no output': 'custom/script ; exec = true ; format-prefix = P ; format-padding = 2',
  'a failure': `${FAILING} ; label = <%output%>`,
  'a failure with its own format': `${FAILING} ; format-fail = !<label-fail> ; label-fail = (%output%)`,
  'exec-if that holds': script('yes', 'exec-if = true'),
  'exec-if that fails': script('no', 'exec-if = false'),
  'a variable': `custom/script ; exec = echo $WHO ${LINGER} ; env-WHO = me`,
  'a tail': `custom/script ; tail = true ; exec = echo a ${LINGER} && echo b ${LINGER} ; interval = 100`,
  'a tail that ends': script('gone', 'tail = true ; interval = 100'),
  "a script's tags": script('%{F#0f0}a%{F-}%{u#f00 +u}b%{-u}%{A1:true:}c%{A}%{O5}%{T2}d'),
  "a token's widths": script(
    'abcdef',
    'label = %output:8%|%output:08%|%output:0:4%|%output:0:5:...%|%output:0:6:...%|%other%',
  ),
  "a label's most characters": script('abcdefgh', 'label = >%output% ; label-maxlen = 7 ; label-padding = 1'),
  'the same without an ellipsis': script('abcdefgh', 'label-maxlen = 4 ; label-ellipsis = false'),
  "a label's least characters": script(
    'ab',
    'label-minlen = 7 ; label-alignment = center ; label-background = #123',
  ),
  'least characters, of which tags take all': script('a', 'label = %{A1:true:}x%{A} ; label-minlen = 10'),
  'least characters, of which tags take some': script(
    'ab',
    'label = %{F#ff0}%output%%{F-} ; label-minlen = 20 ; label-alignment = center ; format-background = #844',
  ),
  'a date': 'internal/date ; date = %Y% ; time = %%{F#f00}%C%{F-} 100%% ; label = %date%/%time%',
  'a hook at the start': `custom/ipc ; ${list('hook', 'echo a', 'echo b && echo c')} ; initial = 2 ; format-prefix = P`,
  'no hook at the start': 'custom/ipc ; hook-0 = echo a ; format-padding = 1',
  'a closed menu':
    'custom/menu ; label-open = open ; label-open-padding = 1 ; label-separator = | ; menu-0-0 = a ; format-spacing = 2',
  'a keyboard': 'internal/xkeyboard ; format-prefix = ( ; format-suffix = )',
  'a tag that gives nothing':
    'internal/xkeyboard ; format = <label-indicator> a <label-layout> b <label-indicator> c',
  'the same with spacing':
    'internal/xkeyboard ; format = <label-indicator> a <label-layout> b <label-indicator> c ; format-spacing = 2',
  'indicators that are off':
    'internal/xkeyboard ; format-spacing = 1 ; blacklist-0 = num lock ; label-indicator-off = %icon%%name% ; indicator-icon-0 = caps lock;-;+ ; indicator-icon-default = ?;!',
  "a layout's icon": `internal/xkeyboard ; label-layout = %icon% %name% %number% ; ${list('layout-icon', 'de;D', 'us;intl;I', 'us;U')}`,
  ...Object.fromEntries(DEGREES.map((degrees) => [`a ramp at ${degrees}`, sensor(degrees, RAMP)])),
  'a weighted and coloured ramp': sensor(
    41,
    `${RAMP} ; ramp-1-weight = 3 ; ramp-foreground = #f00 ; ramp-1-background = #00f`,
  ),
  ...Object.fromEntries(
    [10, 40, 59].map((degrees) => [
      `a tag that a ramp leaves open at ${degrees}`,
      sensor(
        degrees,
        `${RAMP.replace(/ramp-0.*/, list('ramp', '%{F#f00}a', 'b', '%{B#00f +u}c', 'd'))} ; format-suffix = S`,
      ),
    ]),
  ),
  'a tag in a label that does not show':
    'internal/xkeyboard ; format = <label-indicator><label-layout> ; label-indicator = %{F#f00}!',
  'a count of runs': `custom/script ; exec = echo %counter% ${LINGER} ; interval = 1000`,
  'degrees without units': sensor(40, 'units = false ; label = %temperature-c% %temperature-f%'),
  'mount points': `internal/fs ; ${list('mount', '/dev', '/nowhere')} ; spacing = 3 ; label-mounted = %mountpoint% %type% %fsname% %percentage_used% %percentage_free% %total% %free%`,
  'fixed sizes': emptyDisk('fixed-values = true ; label-mounted = %total%'),
  bars: emptyDisk(
    `format-mounted = <bar-free> <bar-used> ; ${METER} ; bar-free-indicator-foreground = #f00 ; bar-used-empty-font = 2`,
  ),
  'a gradient': emptyDisk(
    `format-mounted = <bar-free> ; ${METER} ; ${list('bar-free-foreground', '#100', '#200', '#300')}`,
  ),
  'one colour for a bar': emptyDisk(
    `format-mounted = <bar-free> ; ${METER} ; bar-free-gradient = false ; bar-free-format = (%empty%%fill%) ; ${list('bar-free-foreground', '#100', '#200')}`,
  ),
  memory: 'internal/memory ; label = %total% %gb_total% %mb_total% %swap_total% %gb_swap_total%',
  'a warning': 'internal/memory ; warn-percentage = 0 ; format-warn = <label-warn> ; label-warn = much',
  'a ramp for each core':
    'internal/cpu ; format = <ramp-coreload> ; ramp-coreload-0 = x ; ramp-coreload-spacing = 2',
  loopback:
    'internal/network ; interface = lo ; unknown-as-up = true ; label-connected = %ifname% %local_ip% %mac% %linkspeed%',
};

test('modules show what they show in polybar', async () => {
  const desktop = await useDesktop({ windowManager: 'none' });
  for (const degrees of DEGREES) desktop.write(`${degrees}`, `${degrees * 1000}\n`);
  const cases = Object.keys(MODULES);
  const sections = Object.values(MODULES).map(
    (lines, at) => `[module/m${at}]\ntype = ${lines.replaceAll(' ; ', '\n').replace('HOME', desktop.home)}`,
  );
  const configOf = (between: string) =>
    `[bar/b]\n${BAR}\nenable-ipc = true\nmodules-left = ${cases.map((_, at) => `m${at}`).join(between)}\n${sections.join('\n')}\n`;

  const output = `${desktop.home}/output`;
  const config = desktop.write(
    'config.ini',
    `${configOf(' mark ')}[module/mark]\ntype = custom/text\ncontent = §\n`,
  );
  desktop.spawn('sh', ['-c', 'exec polybar --stdout -c "$0" b >"$1"', config, output]);
  const theirs = async () => {
    const parts = (await desktop.run('tail', '-n', '1', output)).replace(/^%\{l\}|\n$/g, '').split('§');
    return parts.map((part) => sketch(taggedText(part)));
  };

  const feed = new Feed(new CollectorService(openSystem()), () => {});
  onTestFinished(() => feed.close());
  let blocks: readonly Block[] = [];
  feed.subscribe((latest) => (blocks = latest));
  feed.setConfig(read(configOf(' ')).config);
  const ours = (at: number) =>
    sketch(blocks.filter(({ name }) => name!.split('-')[0] === `m${at}`).flatMap(({ text }) => text));

  const differences = async () => {
    const line = await theirs();
    return cases.flatMap((name, at) =>
      line[at] === ours(at) ? [] : { name, polybar: line[at], lintel: ours(at) },
    );
  };
  await expect.poll(differences).toEqual([]);
});
