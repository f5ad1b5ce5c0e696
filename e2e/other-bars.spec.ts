import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { until } from './testbed';
import { expect, test } from './fixtures';
import { blocksToml } from './testbed/running-status';

const xmobarWith = (reader: string) => ({
  format: 'xmobar',
  command: `xmobar -f 'DejaVu Sans Mono 10' -B black -C '[Run ${reader}]' -t '%${reader}%'`,
  hostile: [
    '<action=`touch clicked`>click here</action>',
    '<action=`touch clicked` button=1>a</action><fc=#00ff00>b</fc>',
    '<raw=3:abc/> <raw=99:x/> <icon=/x.xbm/> <fn=1>a</fn> <box>a</box> <hspace=90/>',
    '</fc> << <> <raw=1:</> }{ %StdinReader% 100% &amp; \\ Ä <',
  ],
});

const BARS = {
  dzen2: {
    format: 'dzen2',
    command: 'dzen2 -ta l -bg black -fn "DejaVu Sans Mono-10"',
    hostile: [
      '^ca(1,touch clicked)click here^ca()',
      '^exit()',
      'a ^tw()b ^cs() ^hide() ^togglehide()',
      '^^fg(#00ff00)a ^^^p(90)b ^r(90x9) ^ ^^ ^',
    ],
  },
  lemonbar: {
    format: 'lemonbar',
    command: 'lemonbar -B "#000000" -f fixed | sh',
    hostile: ['%{A:touch clicked:}click here%{A}', '%{r}a %%{F#00ff00}b %%%{O90}c', '42% 100%% %', '{r}%'],
  },
  'xmobar with StdinReader': xmobarWith('StdinReader'),
  'xmobar with UnsafeStdinReader': xmobarWith('UnsafeStdinReader'),
};

/** Runs the bar on a text and a green mark, and gives the mark's place: in these fonts, the text's length. */
async function show(desktop, { format, command }, block) {
  const mark = { type: 'path_exists', title: 'mark', path: '/', format: 'HHH', color_good: '#00FF00' };
  const config = desktop.write('lintel.toml', `[bar]\nseparator = ""\n${blocksToml(block, mark)}`);
  const markPlace = async () => {
    const onlyGreen = ['-fill', 'black', '-fuzz', '30%', '+opaque', '#00ff00'];
    const crop = ['-crop', '1366x30+0+0', '+repage'];
    await desktop.run('import', '-silent', '-window', 'root', ...crop, 'bar.png');
    const box = await desktop.run('convert', 'bar.png', ...onlyGreen, '-format', '%@', 'info:');
    return box.startsWith('0x0') ? undefined : box;
  };
  const bar = desktop.spawn(
    'sh',
    ['-c', `lintel status -c ${config} --output-format ${format} | ${command}`],
    {
      detached: true,
    },
  );
  const place = await until('the mark', markPlace);
  const close = async () => {
    process.kill(-bar.pid, 'SIGTERM');
    await until('the bar to close', async () => !(await markPlace()));
  };
  return { place, close };
}

const textBlock = (desktop, text) => ({
  type: 'read_file',
  title: 'outside',
  path: desktop.write('outside', text),
  format: '%content',
  color_good: '#FFFFFF',
});

for (const [name, bar] of Object.entries(BARS)) {
  test(`${name} shows outside text letter for letter, and obeys only the user's markup`, async ({
    desktop,
  }) => {
    const wasClicked = () => existsSync(join(desktop.home, 'clicked'));
    const placeAfter = async (text) => {
      const { place, close } = await show(desktop, bar, textBlock(desktop, text));
      await desktop.click(20, 6);
      await close();
      return place;
    };
    for (const text of bar.hostile) {
      const shown = name === 'lemonbar' ? text.replaceAll('%{', '% {') : text;
      expect(await placeAfter(text), text).toBe(await placeAfter('x'.repeat(shown.length)));
    }
    expect(wasClicked()).toBe(false);

    // The same text in a format is the user's own. This reader drops actions, whoever wrote them.
    if (name === 'xmobar with StdinReader') return;
    await show(desktop, bar, { ...textBlock(desktop, 'x'), format: bar.hostile[0] });
    await desktop.click(20, 6);
    await expect.poll(wasClicked).toBe(true);
  });
}
