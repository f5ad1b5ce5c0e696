import { readFileSync } from 'node:fs';
import { startPulseAudio } from './testbed';
import { closePopover } from './testbed/panels';
import { blocksToml, counter } from './testbed/running-status';
import { middle, openPopup, shown } from './testbed/screen';
import { expect, test } from './fixtures';

const STEPPER = `[[block]]
type = "volume"
format = "{span background=#ff0000 click=down}  -  {end} %volume {span background=#00ff00 click='up 10'}  +  {end}"
`;

const volumeOf = (desktop) => async () =>
  /\d+%/.exec(await desktop.run('pactl', 'get-sink-volume', '@DEFAULT_SINK@'))?.[0];

test('spans and buttons of the dock run their actions', async ({ desktop, launchBar }) => {
  await startPulseAudio(desktop);
  await desktop.run('pactl', 'set-sink-volume', '@DEFAULT_SINK@', '40%');
  const bar = await launchBar({
    config: `${STEPPER}format_alt = "{volume gauge=10}"
icon = "coffee"
hide_when = "volume > 90"
buttons = { back = "set 20", "shift+middle" = "set 95" }
`,
  });
  const block = (await bar.page()).locator('.block');
  await expect(block.locator('.icon path')).toHaveCount(4);

  await bar.click(block.locator('[data-span]').last());
  await expect(block).toContainText('50%');
  await bar.click(block.locator('[data-span]').first());
  await expect(block).toContainText('45%');
  await bar.click(block, 8);
  await expect.poll(volumeOf(desktop)).toBe('20%');

  await bar.click(block.locator('.icon'));
  await expect(block.locator('.gauge')).toHaveAttribute('style', /--filled: 20%/);
  expect((await desktop.lintel('msg', 'action', 'volume', 'toggle_format')).status).toBe(0);
  await expect(block).toContainText('20%');

  await desktop.key('Shift_L', 'keydown');
  await bar.click(block, 2);
  await desktop.key('Shift_L', 'keyup');
  await expect(block).toHaveCount(0);
  expect(await volumeOf(desktop)()).toBe('95%');
});

test('a popover opens from any button, and from a key binding', async ({ desktop, launchBar }) => {
  await startPulseAudio(desktop);
  const bar = await launchBar({ config: blocksToml({ type: 'uptime', format_alt: 'kernel %kernel' }) });
  const block = (await bar.page()).locator('.block');
  await bar.click(block, 3);
  const popover = await openPopup(bar);
  await expect(popover.locator('[data-fact=Kernel] dd')).toHaveText(
    (await desktop.run('uname', '-r')).trim(),
  );
  await closePopover(desktop, popover);

  await desktop.lintel('msg', 'action', 'uptime', 'popover');
  await expect(block).toHaveAttribute('aria-expanded', 'true');
  await desktop.lintel('msg', 'action', 'uptime', 'popover');
  await expect(block).toHaveAttribute('aria-expanded', 'false');
  await expect(block).not.toContainText('kernel');
});

test("i3bar draws a template's spans, and a click reaches the one that was hit", async ({ startDesktop }) => {
  const desktop = await startDesktop({
    audio: true,
    i3Config: 'bar {\nstatus_command lintel status\ntray_output none\nfont pango:DejaVu Sans 12\n}',
    files: { '.config/lintel/config.toml': STEPPER },
  });
  await desktop.run('pactl', 'set-sink-volume', '@DEFAULT_SINK@', '40%');
  await desktop.click(...middle(await shown(desktop, '#00ff00')));
  await expect.poll(volumeOf(desktop)).toBe('50%');
  await desktop.click(...middle(await shown(desktop, '#ff0000')));
  await expect.poll(volumeOf(desktop)).toBe('45%');
});

test('a save of the config leaves the blocks that did not change alone', async ({ desktop, launchBar }) => {
  const persistent = {
    type: 'command',
    mode: 'persist',
    command: 'echo >>~/starts; echo up; exec sleep infinity',
  };
  const blocks = [counter('once'), persistent];
  const page = await (await launchBar({ config: blocksToml(...blocks) })).page();
  await expect(page.locator('.block')).toHaveText(['1', 'up']);
  const element = await page.locator('.block').first().elementHandle();

  const first = { type: 'command', mode: 'once', command: 'echo new' };
  desktop.write('.config/lintel/config.toml', `[bar]\ninterval = 7\n${blocksToml(first, ...blocks)}`);
  await expect(page.locator('.block')).toHaveText(['new', '1', 'up']);
  expect(await element.evaluate((node) => node.isConnected)).toBe(true);
  expect(['once', 'starts'].map((file) => readFileSync(`${desktop.home}/${file}`, 'utf8'))).toEqual([
    '\n',
    '\n',
  ]);
});
