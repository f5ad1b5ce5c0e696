import { hasClosed } from './testbed/screen';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { openPopover } from './testbed/panels';
import { accessibilityFaults, expect, test } from './panels/fixtures';

const LABELS = ['Browser', '<img src=x> & $(id)', 'Bell'];
const entry = (label, at) =>
  `[[block.entries]]\nlabel = "${label}"\nicon = "${['globe', '★', 'bell'][at]}"\ncommand = "echo ${at + 1} >> ~/ran"\n`;
const config = (labels) => `
[bar]
interval = 3600

[[block]]
type = "text"
name = "label"
text = "work"

[[block]]
type = "text"
name = "spacer"
min_width = 40

[[block]]
type = "text"
name = "launcher"
icon = "terminal"
on_click = "echo $BLOCK_NAME >> ~/ran"

[[block]]
type = "menu"
title = "Tools"
${labels.map(entry).join('')}`;

test('a launcher and a menu run their commands, by mouse, keyboard and message', async ({
  desktop,
  launchBar,
}) => {
  const bar = await launchBar({ config: config(LABELS) });
  const block = async (name) => (await bar.page()).locator(`.block[data-name=${name}]`);
  const log = join(desktop.home, 'ran');
  const ran = () => expect.poll(() => (existsSync(log) ? readFileSync(log, 'utf8').trim().split('\n') : []));
  await expect(await block('label')).toHaveText('work');
  expect((await (await block('spacer')).boundingBox()).width).toBe(40);
  await bar.click(await block('launcher'));
  await ran().toEqual(['launcher']);

  let popover = await openPopover(bar, 'menu');
  const labels = () => popover.locator('.entry-label');
  await expect(labels()).toHaveText(LABELS);
  expect(await accessibilityFaults(popover.page())).toEqual([]);
  await bar.click(labels().nth(1));
  await ran().toEqual(['launcher', '2']);
  await expect.poll(() => hasClosed(popover)).toBe(true);

  popover = await openPopover(bar, 'menu');
  for (const [key, at] of [
    ['b', 2],
    ['Down', 0],
    ['Up', 2],
  ] as const) {
    await desktop.key(key);
    await expect(popover.getByRole('menuitem').nth(at)).toBeFocused();
  }
  await desktop.key('Return');
  await ran().toEqual(['launcher', '2', '3']);
  await expect.poll(() => hasClosed(popover)).toBe(true);

  await desktop.lintel('msg', 'action', 'menu', 'choose', '1');
  await ran().toEqual(['launcher', '2', '3', '1']);

  // No tick comes on this bar to bring the new entries.
  popover = await openPopover(bar, 'menu');
  desktop.write('.config/lintel/config.toml', config(['Only']));
  await expect(labels()).toHaveText(['Only']);

  desktop.write(
    '.config/lintel/config.toml',
    config(['Lost']).replace(/command = .*/, 'command = "no-such-program &"'),
  );
  await expect(labels()).toHaveText(['Lost']);
  await bar.click(labels());
  await expect(await block('lintel')).toHaveText('Command not found: no-such-program');
});
