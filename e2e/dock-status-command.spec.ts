import { expect, test } from './fixtures';
import { barBlock } from './workspaces';

test.use({ desktopOptions: { i3Config: barBlock() } });

async function useCommand(desktop, command, more = '') {
  desktop.writeI3Config(barBlock(`status_command ${command}\n${more}`));
  await desktop.i3('reload');
}

const clockFile = (text) => `order += "tztime a"\ntztime a {\n format = "${text}"\n}\n`;

test('plain i3status and lintel status are built in, with their own config', async ({
  desktop,
  launchBar,
}) => {
  desktop.write('.config/i3status/config', clockFile('found'));
  desktop.write('named.conf', clockFile('named'));
  desktop.write('named.toml', '[[block]]\ntype = "time"\nformat = "toml"');
  const page = await (await launchBar({ barId: 'main' })).page();

  for (const [command, text] of [
    ['i3status -c ~/named.conf', 'named'],
    ['i3status', 'found'],
    ['lintel status --config ~/named.toml', 'toml'],
    ['i3status', 'found'],
  ]) {
    await useCommand(desktop, command);
    await expect(page.locator('.block[aria-haspopup]')).toHaveText([text]);
    // Only the shell that passes signals on has that name.
    expect(desktop.processes('i3status').filter(({ commandLine }) => !commandLine.includes('trap'))).toEqual(
      [],
    );
  }

  // Lintel's own file gives its settings at once, and its blocks once it has some.
  desktop.write('.config/lintel/config.toml', '[bar]\ntheme = "nord"');
  await expect(page.locator('html')).toHaveAttribute('data-theme', 'nord');
  await expect(page.locator('.block')).toHaveText(['found']);
  desktop.write('.config/lintel/config.toml', '[[block]]\ntype = "time"\nformat = "own"');
  await expect(page.locator('.block')).toHaveText(['own']);
});

test('i3blocks runs, and gets clicks', async ({ desktop, launchBar }) => {
  desktop.write(
    'blocks',
    '[echo]\ncommand=echo "button ${BLOCK_BUTTON:-none}"\ninterval=once\ncolor=#123456\n',
  );
  await useCommand(desktop, 'i3blocks -c ~/blocks');
  const bar = await launchBar({ barId: 'main' });
  const block = (await bar.page()).locator('.block[data-name=echo]');
  await expect(block).toHaveText('button none');
  await expect(block).toHaveCSS('color', 'rgb(18, 52, 86)');
  await expect.poll(() => desktop.docks()).toHaveLength(1);
  for (const button of [1, 3, 4]) {
    await bar.click(block, button);
    await expect(block).toHaveText(`button ${button}`);
  }
});

test('py3status runs, and gets clicks', async ({ desktop, launchBar }) => {
  desktop.write(
    'py3',
    `order += "static_string"\nstatic_string {\n format = "hello"\n on_click 1 = "exec touch ${desktop.home}/clicked"\n}\n`,
  );
  await useCommand(desktop, 'py3status -c ~/py3');
  const bar = await launchBar({ barId: 'main' });
  const block = (await bar.page()).locator('.block');
  await expect(block).toHaveText('hello');
  await expect.poll(() => desktop.docks()).toHaveLength(1);
  await bar.click(block);
  await expect.poll(() => desktop.run('ls')).toContain('clicked');
});

test('a pipeline of plain text shows, and ends when the command changes', async ({ desktop, launchBar }) => {
  await useCommand(desktop, `(echo '<b>plain</b>'; sleep 1000) | cat`);
  const page = await (await launchBar({ barId: 'main' })).page();
  await expect(page.locator('.block')).toHaveText('<b>plain</b>');
  await useCommand(desktop, 'i3status');
  await expect.poll(() => desktop.processes('sleep')).toEqual([]);
});

test("draws the protocol's colours, borders, widths, urgency and markup", async ({ desktop, launchBar }) => {
  const blocks = [
    {
      name: 'boxed',
      full_text: 'a',
      background: '#010203',
      border: '#040506',
      border_top: 3,
      border_left: 0,
      min_width: 90,
      separator: false,
      separator_block_width: 0,
    },
    { name: 'urgent', full_text: 'b', urgent: true },
    { name: 'marked', full_text: '<i>c</i>', markup: 'pango' },
    { name: 'empty', full_text: '' },
  ];
  desktop.write('line', `{"version":1}\n[\n${JSON.stringify(blocks)},\n`);
  await useCommand(desktop, 'cat ~/line - ');
  const page = await (await launchBar({ barId: 'main' })).page();
  const block = (name) => page.locator(`.block[data-name=${name}]`);
  await expect(page.locator('.block')).toHaveText(['a', 'b', 'c']);
  await expect(block('boxed')).toHaveCSS('background-color', 'rgb(1, 2, 3)');
  await expect(block('boxed')).toHaveCSS('border-width', '3px 1px 1px 0px');
  await expect(block('urgent')).toHaveAttribute('data-urgent');
  await expect(block('marked').locator('.span')).toHaveCSS('font-style', 'italic');
  const [boxed, next] = [(await block('boxed').boundingBox())!, (await block('urgent').boundingBox())!];
  expect([boxed.width, next.x]).toEqual([90, boxed.x + 90]);
});

test('a command that dies says why, and is started again', async ({ desktop, launchBar }) => {
  desktop.write(
    'flaky',
    '#!/bin/sh\n[ -e ~/mended ] || { echo "no sensors" >&2; exit 3; }\necho well\nexec sleep 1000\n',
  );
  await useCommand(desktop, '~/flaky');
  const page = await (await launchBar({ barId: 'main' })).page();
  await expect(page.locator('.block')).toHaveText(/3.*no sensors/);
  desktop.write('mended', '');
  await expect(page.locator('.block')).toHaveText('well');
});

test('a hidden bar stops its command, and leaves none behind', async ({ desktop }) => {
  desktop.write(
    'steady',
    '#!/bin/sh\necho \'{"version":1}\'\necho \'[[{"full_text":"x"}]\'\nexec sleep 1000\n',
  );
  await useCommand(desktop, '~/steady', 'mode hide');
  const lintel = desktop.spawn('lintel', ['--bar_id=main']);
  const states = () => desktop.processes('sleep').map(({ state }) => state);
  await desktop.key('super', 'keydown');
  await expect.poll(states).toEqual(['S']);
  await desktop.key('super', 'keyup');
  await expect.poll(states).toEqual(['T']);
  lintel.kill('SIGTERM');
  await expect.poll(states).toEqual([]);
});
