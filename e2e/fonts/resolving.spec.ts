import { basename, dirname, join } from 'node:path';
import { AS_USER, copyLintelHome, giveHomeToUser } from '../testbed';
import { expect, test } from '../fixtures';
import { menuNode, pixmap, ScriptedItem } from '../tray/scripted-item';
import { barBlock } from '../workspaces';
import { installFont } from './make-font';
import { colorRows, fontsOf, statusCommand, useBar, writeAliases } from './scene';

// No packaged font has these.
const [ICON, OTHER_ICON, PLANE_15, PLANE_16] = ['\uedc0', '\uedc1', '\u{ffa00}', '\u{10fa00}'];

test.use({ desktopOptions: { i3Config: barBlock() } });

const block = (page, index) => page.locator(`.block[data-name="${index}"] .block-text`);

/** The fonts that Pango itself draws a text with. */
async function pangoFonts(desktop, font, markup): Promise<string[]> {
  const script = `
import gi, sys
gi.require_version('PangoCairo', '1.0')
from gi.repository import Pango, PangoCairo
layout = Pango.Layout(PangoCairo.FontMap.get_default().create_context())
layout.set_font_description(Pango.FontDescription.from_string(sys.argv[1]))
layout.set_markup(sys.argv[2])
for run in layout.get_line(0).runs:
    print(run.item.analysis.font.describe().get_family())`;
  const families = await desktop.run('/usr/bin/python3', '-c', script, font, markup);
  return [...new Set<string>(families.split('\n'))].sort();
}

test('the bar font is the face that fontconfig matches', async ({ desktop, launchBar }) => {
  writeAliases(desktop, {
    'My Font': ['DejaVu Serif'],
    monospace: ['DejaVu Sans Mono'],
    'sans-serif': ['DejaVu Serif'],
  });
  await useBar(desktop, '', ['text']);
  const page = await (await launchBar({ barId: 'main' })).page();
  for (const [font, face] of [
    ['pango:DejaVuSansMono 11', 'DejaVuSansMono'],
    ['pango:dejavu  SERIF bold 11', 'DejaVuSerif-Bold'],
    ['pango:DejaVu Sans Condensed Bold 11', 'DejaVuSansCondensed-Bold'],
    ['pango:DejaVuSansCondensed, 11', 'DejaVuSansCondensed'],
    ['pango:DejaVu Sans Ultra-Light 11', 'DejaVuSans-ExtraLight'],
    ['pango:Absent, dejavusansmono Oblique 11', 'DejaVuSansMono-Oblique'],
    ['pango:myfont 11', 'DejaVuSerif'],
    ['xft:Monospace 11', 'DejaVuSansMono'],
    ['pango:Sans 11', 'DejaVuSerif'],
    ['pango:PowerlineSymbols, DejaVu Sans Bold 11', 'DejaVuSans-Bold'],
    ['pango:Absent 11', 'DejaVuSerif'],
  ]) {
    await useBar(desktop, `font ${font}`, ['text']);
    await expect.poll(() => fontsOf(block(page, 0)), font).toEqual([face]);
  }
});

test('each character has the font that Pango gives it', async ({ desktop, launchBar }) => {
  for (const family of ['Alpha', 'Beta', 'Gamma'])
    installFont(desktop.home, `${family}.ttf`, { family, characters: `${ICON}${PLANE_15}\u16a0` });
  installFont(desktop.home, 'delta.ttf', { family: 'Delta', characters: ICON + OTHER_ICON + PLANE_16 });
  writeAliases(desktop, { 'DejaVu Serif': ['Gamma'], Icons: ['Alpha'] }, 'accept');
  const font = 'DejaVu Sans Mono, beta 11';
  const texts = [
    ICON,
    OTHER_ICON,
    PLANE_15,
    PLANE_16,
    '\u16a0',
    '\uf240',
    '\u26a1',
    '\u2764\ufe0f',
    '\u2764',
    `<span font="DejaVu Serif 9">a${ICON}</span>`,
    `<span font_family="gamma">${ICON}</span>`,
    `<span face="Icons">${ICON}</span>`,
    `<span face="Absent, Delta, Alpha">${ICON}${PLANE_15}</span>`,
  ];
  await useBar(desktop, `font pango:${font}`, texts);
  const page = await (await launchBar({ barId: 'main' })).page();
  for (const [index, text] of texts.entries()) {
    const expected = (await pangoFonts(desktop, font, text)).map((family) => family.replaceAll(' ', ''));
    const families = async () => (await fontsOf(block(page, index))).map((name) => name.split('-')[0]);
    await expect.poll(families, escape(text)).toEqual(expected);
  }
});

test('an icon font that leads the list gives its icons, and not its blanks', async ({
  desktop,
  launchBar,
}) => {
  // DejaVu Sans has U+2665 too.
  installFont(desktop.home, 'icons.ttf', { family: 'Icons', characters: ` \xa0${ICON}\u2665`, advance: 0.2 });
  installFont(desktop.home, 'letters.ttf', { family: 'Letters', characters: ' abc' });
  const texts = ['a b\xa0c', 'abcde', '<b>a b c</b>', `${ICON}\u2665`, '<span face="Letters">a b</span>'];
  await useBar(desktop, 'font pango:Icons, DejaVu Sans Mono 11', texts);
  const page = await (await launchBar({ barId: 'main' })).page();
  const faces = [
    'DejaVuSansMono',
    'DejaVuSansMono',
    'DejaVuSansMono-Bold',
    'Icons-Regular',
    'Letters-Regular',
  ];
  for (const [index, face] of faces.entries())
    await expect.poll(() => fontsOf(block(page, index)), texts[index]).toEqual([face]);
  expect((await block(page, 0).boundingBox())!.width).toBe((await block(page, 1).boundingBox())!.width);
});

test("an icon comes from the family's other weight if it must, and from the weight asked for if it can", async ({
  desktop,
  launchBar,
}) => {
  installFont(desktop.home, 'regular.ttf', { family: 'Icons', characters: ICON });
  installFont(desktop.home, 'solid.ttf', { family: 'Icons', characters: ICON + OTHER_ICON, weight: 900 });
  const cases = [
    [ICON, 'Icons-Regular'],
    [OTHER_ICON, 'Icons-W900'],
    [`<span weight="heavy">${ICON}</span>`, 'Icons-W900'],
    [`<span font="Icons">${OTHER_ICON}</span>`, 'Icons-W900'],
    [`<span font="Icons Heavy">${ICON}</span>`, 'Icons-W900'],
  ];
  await useBar(
    desktop,
    'font pango:DejaVu Sans 10',
    cases.map(([text]) => text),
  );
  const page = await (await launchBar({ barId: 'main' })).page();
  for (const [index, [, face]] of cases.entries())
    await expect.poll(() => fontsOf(block(page, index))).toEqual([face]);
});

test('with the default font, icons show in every kind of window', async ({ desktop, launchBar }) => {
  const icons = ['\uedc0', '\uedc1', '\uedc2', '\uedc3', '\uedc4', '\uedc5'];
  // A font for each place, so that no place lives on what another has asked for.
  for (const [index, characters] of icons.entries())
    installFont(desktop.home, `${index}.ttf`, { family: `Icons${index}`, characters });
  const expectIcon = (element, index) =>
    expect.poll(() => fontsOf(element)).toContain(`Icons${index}-Regular`);
  desktop.writeI3Config(`mode "${icons[1]}" {\n bindsym Escape mode default\n}\n${barBlock()}`);
  await desktop.i3('reload');
  const config = `[[block]]\ntype = "time"\nformat = "${icons[2]} now"`;
  const bar = await launchBar({ barId: 'main', config });
  const page = await bar.page();

  await expectIcon(page.locator('.block'), 2);
  expect((await fontsOf(page.locator('.block'))).join()).toContain('Inter');
  await desktop.i3(`rename workspace to "1 ${icons[0]}"; mode "${icons[1]}"`);
  await expectIcon(page.locator('.workspace'), 0);
  await expectIcon(page.locator('.mode'), 1);
  await desktop.i3('mode default');
  await desktop.openWindow(`${icons[3]} title`);
  await expectIcon(page.locator('.title'), 3);

  const item = new ScriptedItem(desktop, {
    IconPixmap: pixmap('ff00ff00'),
    Title: ['s', `${icons[4]} tip`],
    Menu: ['o', '/Menu'],
  });
  item.layout = menuNode(0, '', [menuNode(1, `${icons[5]} entry`)]);
  await expect(() => item.register()).toPass();
  const icon = page.locator('.tray button');
  const { x, y } = await bar.screenArea(icon);
  await desktop.movePointer(x + 4, y + 4);
  await expectIcon((await bar.pageWith('.tooltip')).getByRole('tooltip'), 4);
  await bar.click(icon, 3);
  await expectIcon((await bar.pageWith('.menu-entry')).locator('.menu-entry'), 5);
});

test('the fonts of style.css resolve alike, in the bar and the dashboard', async ({ desktop, launchBar }) => {
  for (const family of ['Alpha', 'Beta'])
    installFont(desktop.home, `${family}.ttf`, { family, characters: ICON + OTHER_ICON });
  desktop.write(
    '.config/lintel/style.css',
    `:root { --bar-font-family: dejavusansmono, beta; --font-family: 'DejaVuSerif', alpha; }
     @media screen { .block[data-name='1'] { font: 12px dejavusans, alpha; } }
     .panel-title::after { content: '\\edc1'; }`,
  );
  await useBar(desktop, '', [`a${ICON}`, `a${ICON}`]);
  const bar = await launchBar({ barId: 'main' });
  const page = await bar.page();
  await expect.poll(() => fontsOf(block(page, 0))).toEqual(['Beta-Regular', 'DejaVuSansMono']);
  await expect.poll(() => fontsOf(block(page, 1))).toEqual(['Alpha-Regular', 'DejaVuSans']);
  await bar.click(page.locator('.dashboard-button'));
  const title = (await bar.pageWith('.dashboard')).locator('.panel-title').first();
  await expect.poll(() => fontsOf(title)).toEqual(['Alpha-Regular', 'DejaVuSerif-Bold']);
});

test('icons show in the sandbox, even from two fonts of one name', async ({ desktop }) => {
  installFont(desktop.home, 'a "b".ttf', { family: 'icomoon', characters: ICON, advance: 2 });
  installFont(desktop.home, 'c#d.ttf', { family: 'icomoon', characters: OTHER_ICON, advance: 3 });
  installFont(desktop.home, 'e.ttf', { family: 'Icons', characters: PLANE_15, advance: 4 });
  const blocks = [ICON, OTHER_ICON, PLANE_15].map((full_text) => ({ full_text, color: '#00ff00' }));
  desktop.writeI3Config(barBlock(`font pango:DejaVu Sans 20px\n${statusCommand(desktop, blocks)}`));
  await desktop.i3('reload');
  await copyLintelHome(desktop);
  await desktop.run('cp', '-r', dirname(desktop.env.LINTEL_ELECTRON), 'runtime');
  desktop.env.LINTEL_ELECTRON = join(desktop.home, 'runtime', basename(desktop.env.LINTEL_ELECTRON));
  await giveHomeToUser(desktop);
  desktop.spawn('sh', ['-c', `exec ${AS_USER} lintel --bar_id=main --socket=${desktop.i3Socket}`]);

  await expect.poll(async () => (await desktop.docks()).map((dock) => dock.windowClass)).toEqual(['lintel']);
  expect(
    desktop
      .processes()
      .map((entry) => entry.commandLine)
      .join(),
  ).not.toContain('--no-sandbox');
  const widthsInEms = async () => {
    const [dock] = await desktop.docks();
    const [row] = await colorRows(desktop, { ...dock, y: dock.y + dock.height / 2, height: 1 });
    return row.match(/G+/g)?.map(({ length }) => Math.round(length / 20));
  };
  await expect.poll(widthsInEms).toEqual([2, 3, 4]);
});

test.describe('at 192 dpi', () => {
  test.use({ desktopOptions: { i3Config: barBlock(), dpi: 192 } });

  test("Pango's pixels are device pixels", async ({ desktop, launchBar }) => {
    await useBar(desktop, 'font pango:DejaVu Sans 26px', [
      '<span font="30px" rise="4096" letter_spacing="2048">a</span>',
    ]);
    const page = await (await launchBar({ barId: 'main' })).page();
    await expect(page.locator('.bar')).toHaveCSS('font-size', '13px');
    await expect(page.locator('.span')).toHaveCSS('font-size', '15px');
    await expect(page.locator('.span')).toHaveCSS('vertical-align', '2px');
    await expect(page.locator('.span')).toHaveCSS('letter-spacing', '1px');
    await expect(page.locator('.span')).toHaveCSS('font-variant-numeric', 'tabular-nums');
  });
});

test.describe('at 108 dpi, which scales fonts and nothing else', () => {
  test.use({ desktopOptions: { i3Config: barBlock(), dpi: 108 } });

  test("a span's points are the bar's points", async ({ desktop, launchBar }) => {
    await useBar(desktop, 'font pango:DejaVu Sans 10', ['<span size="10pt">a</span>']);
    const page = await (await launchBar({ barId: 'main' })).page();
    for (const selector of ['.bar', '.span'])
      await expect(page.locator(selector)).toHaveCSS('font-size', '15px');
  });
});
