import { startPulseAudio } from './testbed';
import { expect, test } from './fixtures';
import { filmPixel } from './film';

const text = (name, content, more = '') =>
  `[[block]]\ntype = "time"\nname = "${name}"\nformat = "${content}"\n${more}\n`;

test('the theme follows the config, then style.css, both live', async ({ desktop, launchBar }) => {
  await launchBar({ config: '' });
  const background = () => desktop.pixel(500, 1);
  await expect.poll(background).toBe('#14161b');
  desktop.write('.config/lintel/config.toml', '[bar]\ntheme = "gruvbox"');
  await expect.poll(background).toBe('#1d2021');

  desktop.write('.config/lintel/style.css', ':root { --background: #123456; --bar-height: 40px }');
  await expect.poll(background).toBe('#123456');
  await expect.poll(() => desktop.docks()).toMatchObject([{ height: 40 }]);
});

test('the bar is never white on its way to the screen', async ({ desktop, launchBar }) => {
  const film = filmPixel(desktop, 500, 2);
  await launchBar({ config: '' });
  expect(await film.othersBefore('#14161b')).toEqual([]);
});

test('a broken save keeps the bar and shows the error until it is mended', async ({ desktop, launchBar }) => {
  const page = await (await launchBar({ config: text('a', 'first') })).page();
  await expect(page.locator('.block')).toHaveText(['first']);
  desktop.write('.config/lintel/config.toml', '[[block]]\ntype = "time"\nformat = x');
  await expect(page.locator('.block')).toHaveText([/config\.toml:3.*format/, 'first']);
  desktop.write('.config/lintel/config.toml', text('a', 'second'));
  await expect(page.locator('.block')).toHaveText(['second']);
  desktop.write('.config/lintel/config.toml', `[bar]\ncopy_digits = true\n${text('a', 'third')}`);
  await expect(page.locator('.block')).toHaveText([/unknown option "copy_digits"/, 'third']);
});

test("an i3status file is drawn with the user's colours and spans, and outside text stays text", async ({
  desktop,
  launchBar,
}) => {
  const note = desktop.write('note', '<b>&amp;<img src=x>');
  desktop.write(
    '.config/i3status/config',
    `general {\n markup = pango\n color_good = "#123456"\n}
     order += "read_file note"
     read_file note {\n path = "${note}"\n format = "<span background='#654321' weight='bold'>\uf015</span> %content"\n min_width = 300\n align = right\n}`,
  );
  const page = await (await launchBar()).page();
  const block = page.locator('.block');
  await expect(block).toHaveText('\uf015 <b>&amp;<img src=x>');
  await expect(block).toHaveCSS('color', 'rgb(18, 52, 86)');
  await expect(block.locator('.span')).toHaveCSS('background-color', 'rgb(101, 67, 33)');
  await expect(block.locator('.block-text')).toHaveCSS('width', '300px');
  await expect(block.locator('b, img, svg')).toHaveCount(0);
  await expect(page.locator('html')).toHaveAttribute('data-theme', 'dark');
});

test('blocks go left, centre or right, and 9% takes the room of 10%', async ({ desktop, launchBar }) => {
  await startPulseAudio(desktop);
  const config = `${text('l', 'left', 'position = "left"')}${text('c', 'centre', 'position = "center"')}[[block]]\ntype = "volume"`;
  const page = await (await launchBar({ config })).page();
  const box = (name) => page.locator(`.block[data-name=${name}]`).boundingBox();
  const volumeBoxAt = async (percent) => {
    await desktop.run('pactl', 'set-sink-volume', '@DEFAULT_SINK@', percent);
    await expect(page.locator('.block[data-name=volume]')).toHaveText(percent);
    return box('volume');
  };
  expect(await volumeBoxAt('9%')).toEqual(await volumeBoxAt('10%'));
  expect((await box('l'))!.x).toBeLessThan(100);
  const centre = (await box('c'))!;
  expect(Math.abs(centre.x + centre.width / 2 - 1366 / 2)).toBeLessThan(6);
});

test('short of room, the title gives way, then the blocks; workspaces and the clock stay', async ({
  desktop,
  launchBar,
}) => {
  const script = (name) =>
    `[[block]]\ntype = "command"\nname = "${name}"\ncommand = "echo ${name.repeat(30)}; echo ${name.repeat(15)}"\n`;
  await desktop.openWindow('a long title '.repeat(30));
  const page = await (
    await launchBar({ config: script('a') + script('b') + script('c') + text('clock', 'noon') })
  ).page();
  const shown = () =>
    page.locator('.block:visible').evaluateAll((blocks) => blocks.map((block) => block.innerText.length));
  const rename = (length) => desktop.i3(`rename workspace to "${'w'.repeat(length)}"`);
  await expect.poll(shown).toEqual([30, 30, 30, 4]);

  await rename(30);
  await desktop.i3(`workspace ${'m'.repeat(30)}`);
  await expect.poll(shown).toEqual([15, 15, 15, 4]);
  await desktop.openWindow();
  await desktop.i3(`workspace ${'o'.repeat(40)}`);
  await expect.poll(shown).toEqual([15, 4]);

  await desktop.i3(`workspace ${'m'.repeat(30)}; kill; workspace ${'w'.repeat(30)}`);
  await rename(1);
  await expect.poll(shown).toEqual([30, 30, 30, 4]);
});

test('with 100 workspaces the focused one and the clock are on screen', async ({ desktop, launchBar }) => {
  const page = await (await launchBar()).page();
  await expect(page.locator('.workspace')).toHaveCount(1);
  // An empty split container keeps a workspace alive without a client.
  await desktop.i3(Array.from({ length: 100 }, (_, index) => `workspace ${index + 1}; open`).join('; '));
  await expect(page.locator('.workspace')).toHaveCount(100);
  for (const name of ['100', '50', '1']) {
    await desktop.i3(`workspace ${name}`);
    await expect(page.locator(`[data-workspace="${name}"][data-state=focused]`)).toBeInViewport({ ratio: 1 });
    await expect(page.locator('.block[data-name=time]')).toBeInViewport({ ratio: 1 });
  }
});

test('a tick changes only the block whose text changed', async ({ desktop, launchBar }) => {
  await startPulseAudio(desktop);
  const config = `[bar]\ninterval = 0.1\n[[block]]\ntype = "volume"\ninterval = 0.1\n${text('same', 'same', 'interval = 0.1')}${text('seconds', '%s')}`;
  const page = await (await launchBar({ config })).page();
  await expect(page.locator('.block')).toHaveCount(3);
  const changed = await page.evaluate(
    () =>
      new Promise((done) => {
        const names: unknown[] = [];
        new MutationObserver((records) => {
          for (const { target, type } of records)
            names.push(`${target.parentElement?.closest('.block')?.getAttribute('data-name')} ${type}`);
          if (names.length >= 3) done(names);
        }).observe(document, { subtree: true, childList: true, attributes: true, characterData: true });
      }),
  );
  expect(changed).toEqual(Array(3).fill('seconds characterData'));
});
