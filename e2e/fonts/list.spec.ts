import { expect, test } from '../fixtures';
import { BLUE, GREEN, hasWatcher, RED, shown } from '../testbed/screen';
import { drawDisc, startYad } from '../tray/clients';
import { installBitmapFont, installFont } from './make-font';
import { colorRows, fontsOf } from './scene';

const [ICON, FLAME] = ['\ue026', '\ue0c0'];
const BITMAPS = {
  i: ['#-', '--', '#-', '#-'],
  [ICON]: ['#########-', '#-#-#---#-', '#------##-', '-#######--'],
};
const text = (name: string, content: string, more = '') =>
  `[module/${name}]\ntype = custom/text\ncontent = ${content}\n${more}\n`;

for (const dpi of [96, 163]) {
  test.describe(`at ${dpi} dpi`, () => {
    test.use({ desktopOptions: { dpi } });

    test("a polybar config's fonts and gaps come out as in polybar", async ({ desktop, launchBar }) => {
      installBitmapFont(desktop.home, 'Dots', BITMAPS);
      installFont(desktop.home, 'nerd.ttf', { family: 'Nerd', characters: `\u200b\ue0b0\ue0b2${FLAME}` });
      const configPath = desktop.write(
        'config.ini',
        `[bar/main]
width = 400
padding-left = 3
background = ${RED}
foreground = ${GREEN}
font-0 = DejaVu Sans:size=8
font-1 = Dots:pixelsize=10
font-2 = Nerd:size=9
modules-left = dots spaces invisible flame
modules-center = centre
modules-right = tray
[module/tray]
type = internal/tray
format-background = ${BLUE}
format-padding = 2
format-margin = 7px
` +
          text('dots', `i${ICON}i`, 'content-font = 2') +
          text('spaces', `"${' '.repeat(30)}"`) +
          text('invisible', '\u200b\u200b\u200b', 'content-font = 3') +
          text('flame', FLAME) +
          text('centre', 'centre'),
      );
      const bar = await launchBar({ configPath });
      const page = await bar.page();
      const areaOf = (selector: string) => bar.screenArea(page.locator(selector));

      const drawn = async () =>
        (await colorRows(desktop, await areaOf('[data-name=dots]'))).filter((row) => /[^R]/.test(row));
      const rows = BITMAPS.i.map((row, y) => row + BITMAPS[ICON][y] + row);
      await expect.poll(drawn).toEqual(rows.map((row) => row.replaceAll('#', 'G').replaceAll('-', 'R')));
      expect(bar.log()).not.toContain('font');

      // At 11 pixels, a space of DejaVu Sans is 3.5 wide, which polybar makes 4.
      expect((await areaOf('[data-name=dots]')).x).toBe(3 * 4);
      expect((await areaOf('[data-name=spaces]')).width).toBe(30 * 4);
      expect((await areaOf('[data-name=invisible]')).width).toBe(3 * 12);
      expect(await fontsOf(page.locator('.powerline'))).toEqual(['Nerd-Regular']);
      const flame = await areaOf('[data-name=flame]');
      expect((await areaOf('[data-name=centre]')).x - flame.x - flame.width).toBe(20);

      await expect.poll(() => hasWatcher(desktop)).toBe(true);
      startYad(desktop, await drawDisc(desktop, 'disc.png', '#ffff00'));
      await shown(desktop, '#ffff00');
      const [ground, icons] = [await shown(desktop, BLUE), await areaOf('.tray-embedded')];
      expect([ground.x + ground.width, ground.width - icons.width]).toEqual([400 - 7, 2 * 2 * 4]);
    });
  });
}

test('the doctor knows that a list of fonts can draw a bitmap icon', async ({ session }) => {
  installBitmapFont(session.home, 'Dots', { '\u{f7777}': ['#'] });
  const doctor = async (bar: string) => {
    session.write(
      '.config/lintel/config.toml',
      `[bar]\n${bar}\n[[block]]\ntype = "text"\ntext = "\u{f7777}"`,
    );
    return (await session.lintel('doctor')).stdout;
  };
  expect(await doctor('')).toContain('no font has U+F7777');
  expect(await doctor('fonts = ["Dots"]')).toContain('every font and glyph in the configs is installed');
});
