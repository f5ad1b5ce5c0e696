import { expect, test } from '../fixtures';
import { barBlock } from '../workspaces';
import { installFont } from './make-font';
import { useBar, writeAliases } from './scene';

const fontLines = async (session) => (await session.lintel('doctor')).stdout.match(/^\w+ +fonts .*/gm);

test('the doctor names each missing font and glyph, and where it is used', async ({ startDesktop }) => {
  const desktop = await startDesktop({
    i3Config: `set $ws2 "2 \uedc2"\n# \uedc9\n${barBlock('font pango:dejavusansmono, Absent Mono Bold 9\nstatus_command i3status -c ~/status')}`,
    files: {
      '.config/lintel/config.toml': '[bar]\nfont = "Gone 9"',
      status: `order += "load"\nload {\n format = "<span font='Lost Icons 9'>&#xedc0;</span> \u{ffa00} \uf240 \ue0b6"\n}`,
    },
  });
  await desktop.i3('rename workspace to "1 \uedc1"');
  expect(await fontLines(desktop)).toEqual(
    [
      /^problem .*"Gone" \(the font option of .*config.toml\) is not installed; fontconfig offers \w/,
      /"Absent Mono" \(i3's bar font\) is not installed/,
      /"Lost Icons" \(format of the load block in .*status\) is not installed/,
      /^problem .*no font has U\+EDC0, U\+FFA00 \(format of the load block/,
      /no font has U\+EDC1 \(a workspace's name\)/,
      /no font has U\+EDC2 \(.*i3\/config:\d+\)/,
    ].map((line) => expect.stringMatching(line)),
  );

  installFont(desktop.home, 'icons.ttf', { family: 'Lost Icons', characters: '\uedc0\uedc1\uedc2\u{ffa00}' });
  for (const kind of ['prefer', 'accept']) {
    writeAliases(desktop, { Gone: ['DejaVu Sans'], 'Absent Mono': ['DejaVu Serif'] }, kind);
    expect(await fontLines(desktop), kind).toEqual([expect.stringMatching(/^ok /)]);
  }
});

test('a font that fontconfig knows only by name is missing, and a generic name is not', async ({
  session,
}) => {
  session.write(
    '.config/lintel/config.toml',
    '[bar]\nfont = "Sans, Monospace, serif, Consolas, Inter Variable 9"',
  );
  expect(await fontLines(session)).toEqual([expect.stringMatching(/"Consolas" .* is not installed/)]);
});

test("the doctor leaves a command's output to the bar, which logs its missing icons", async ({
  desktop,
  launchBar,
}) => {
  installFont(desktop.home, 'icons.ttf', { family: 'Icons', characters: '\uedc0' });
  const missing = Array.from({ length: 30 }, (_, at) => String.fromCodePoint(0x10fa00 + at));
  await useBar(desktop, 'font pango:DejaVu Sans 9', [
    `\uedc0\ue0b6\ue0d7${missing[0]}`,
    `<b>${missing.join('')}</b>`,
  ]);
  const bar = await launchBar({ barId: 'main' });
  await expect.poll(() => bar.log()).toContain('further missing icons are not logged');
  expect(bar.log().match(/(?<=no installed font has U\+)\w+/g)).toEqual(
    missing.slice(0, 20).map((icon) => icon.codePointAt(0)!.toString(16).toUpperCase()),
  );

  desktop.write('.config/lintel/config.toml', '[[block]]\ntype = "command"\ncommand = "date"');
  expect(await fontLines(desktop)).toEqual([
    expect.stringMatching(/^ok /),
    expect.stringMatching(/^note .*not checked: the output of the scripts in .*config.toml and "cat /),
  ]);
});
