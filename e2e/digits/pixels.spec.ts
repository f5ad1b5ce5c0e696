import { expect, test } from '../fixtures';
import { Twins, type Setting } from './twins';

const LCD_TEXT = {
  '.config/fontconfig/fonts.conf':
    '<fontconfig><match><edit name="rgba" mode="assign"><const>rgb</const></edit></match></fontconfig>',
  '.config/gtk-3.0/settings.ini': '[Settings]\ngtk-xft-rgba=rgb\ngtk-xft-antialias=1\n',
};
const styled = (css: string) => ({ '.config/lintel/style.css': css });

const SETTINGS: Record<string, Setting> = {
  'the dark theme on two outputs': {
    monitors: [
      { name: 'L', x: 0, y: 0, width: 700, height: 400 },
      { name: 'R', x: 700, y: 0, width: 601, height: 400 },
    ],
  },
  'the light theme at 2x, in the powerline style': { dpi: 192, bar: 'theme = "light"\nstyle = "powerline"' },
  'islands at 1.5x with coloured fringes': {
    dpi: 144,
    files: LCD_TEXT,
    bar: 'theme = "nord"\nstyle = "islands"',
  },
  'a translucent floating bar under a compositor': {
    compositor: true,
    bar: 'theme = "gruvbox"\nstyle = "floating"\nopacity = 0.7',
  },
  'plain blocks with spans, as from a polybar config': {
    bar: 'theme = "dark"\nfonts = ["DejaVu Sans Mono:size=10;2"]\nseparator_format = "{gap 2}"',
    cpu: `plain = true\nsyntax = "template"\nformat = "{span bottom_line=#88C0D0 background=#334455}{usage width=2}{end}"`,
    clock: 'plain = true',
  },
  'an italic font over a gradient, with a dotted line under the CPU': {
    bar: 'theme = "dark"\nfont = "DejaVu Serif Italic 11"',
    cpu: 'degraded_threshold = 3',
    files: styled('.block:not([data-icon=cpu]) { background: linear-gradient(100deg, #803, #038) }'),
  },
};

for (const [name, setting] of Object.entries(SETTINGS)) {
  test(`copied digits and sparklines equal Chromium's: ${name}`, async ({ startDesktop }) => {
    const twins = await Twins.start(startDesktop, setting);
    // A plain block is not rounded to whole pixels, so a blank in place of a digit may move its neighbours.
    if (setting.clock) twins.percents = [18, 44, 48];
    let needsBlank = !setting.clock;
    for (let copied = 0; copied < 10 || needsBlank;) {
      const wasNarrow = twins.last.percent < 10;
      if (!(await twins.update())) continue;
      copied++;
      if (wasNarrow !== twins.last.percent < 10) needsBlank = false;
    }
    // A figure that is new takes a frame, which must leave nothing of the copies.
    expect(await twins.update({ percent: 6, seconds: 59 })).toBe(false);
    expect(twins.copying.bar.log()).not.toContain('lintel:');
  });
}
