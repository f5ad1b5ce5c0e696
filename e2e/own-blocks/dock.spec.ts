import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { startPulseAudio } from '../testbed';
import { packageRoot } from '../../system/package-root';
import { closePopover, openPopover } from '../testbed/panels';
import { blocksToml } from '../testbed/running-status';
import { expect, test } from '../fixtures';
import { accessibilityFaults, fact } from '../panels/fixtures';
import { FOLDER, writeBlock } from './files';

const examplesIn = (language) =>
  [
    ...readFileSync(join(packageRoot(), 'docs/own-blocks.md'), 'utf8').matchAll(/^```(\w+)\n([^]*?)^```/gm),
  ].flatMap(([, kind, text]) => (kind === language ? text : []));

test('the manual takes a newcomer to a block with a popover', async ({ desktop, launchBar }) => {
  await startPulseAudio(desktop);
  const [inbox, focus] = examplesIn('ts');
  const [firstConfig, script] = ['inbox', 'command'].map((type) =>
    examplesIn('toml').find((text) => text.includes(`type = "${type}"`)),
  );
  await desktop.run('sh', '-c', examplesIn('sh')[0]);
  desktop.write(`${FOLDER}/focus.ts`, focus);
  for (const name of ['a.pdf', '<b>.zip']) desktop.write(`Downloads/${name}`, '');
  await desktop.run('pactl', 'set-sink-volume', '@DEFAULT_SINK@', '40%');
  const bar = await launchBar({ config: `${firstConfig}${blocksToml({ type: 'focus' })}${script}` });
  const blocks = (await bar.page()).locator('.block');
  await expect(blocks).toHaveText([/^\d+ files$/, 'open', /3 new$/]);

  desktop.write(`${FOLDER}/inbox.ts`, inbox);
  await expect(blocks.first()).toHaveText('2 new');
  let popover = await openPopover(bar, 'inbox');
  await expect(popover.locator('.graph')).toHaveAttribute('aria-valuetext', /2/);
  expect(await accessibilityFaults(popover.page())).toEqual([]);
  await bar.click(popover.getByRole('button', { name: '<b>.zip' }));
  await expect(popover.locator('.panel-figure')).toHaveText('1');
  expect(existsSync(join(desktop.home, 'Downloads/Done/<b>.zip'))).toBe(true);
  const older = desktop.write('Downloads/Done/a.pdf', 'older');
  await bar.click(popover.getByRole('button', { name: 'a.pdf' }));
  await expect(popover.getByRole('alert')).toHaveText(/^inbox\.ts:\d+: Done already has a\.pdf$/);
  expect(readFileSync(older, 'utf8')).toBe('older');
  await closePopover(desktop, popover);

  popover = await openPopover(bar, 'focus');
  await bar.click(popover.getByRole('switch'));
  await expect(blocks.nth(1)).toHaveText('focus');
  await closePopover(desktop, popover);
  await desktop.run('pactl', 'set-sink-volume', '@DEFAULT_SINK@', '60%');
  await expect(blocks.nth(1)).toHaveText('focus, but loud');

  await expect(blocks.last().locator('.sparkline')).toBeVisible();
  popover = await openPopover(bar, 'Mail');
  await expect(popover.locator('.graph')).toHaveAttribute('aria-valuetext', /3/);
});

test('every part works by real clicks, and a loop leaves the dock running', async ({
  desktop,
  launchBar,
}, testInfo) => {
  await startPulseAudio(desktop);
  writeBlock(
    desktop,
    'oven',
    `title: 'Oven', icon: 'flame', format: '%heat', interval: 0.5, units: { heat: 'celsius' },
    read: () => ({ heat: level - 20, level }),
    actions: { set: (_, to) => (level = Number(to)), fail() { throw new Error('too hot'); }, spin() { for (;;); } },
    popover: ({ heat, level }) => [
      { figure: heat }, { facts: { Level: level, Door: '<i>shut', Fan: undefined, Recipe: 'o'.repeat(200) } }, false, { graph: 'heat', label: 'Heat' },
      { meter: level, label: 'Power' }, { slider: level, label: 'Dial', action: 'set' },
      { list: [{ label: 'Bread', note: '40 min', icon: 'wheat' }] },
      { buttons: [{ label: 'Full', action: 'set', argument: 100 }, { label: 'Fail', action: 'fail' }, { label: 'Spin', action: 'spin' }] },
    ],`,
    'let level = 10;',
  );
  const bar = await launchBar({ config: blocksToml({ type: 'oven' }, { type: 'volume' }) });
  const [oven, volume] = ['oven', 'volume'].map((name) =>
    bar.page().then((page) => page.locator(`[data-name=${name}]`)),
  );
  await expect(await oven).toHaveText('-10°C');
  const popover = await openPopover(bar, 'oven');
  await expect(fact(popover, 'Door')).toHaveText('<i>shut');
  expect((await fact(popover, 'Recipe').boundingBox()).width).toBeLessThan(
    (await popover.boundingBox()).width,
  );
  expect((await popover.locator('.graph-area').boundingBox()).height).toBeGreaterThan(50);
  await bar.click(popover.locator('.slider'));
  await expect(fact(popover, 'Level')).toHaveText(/^(49|50|51)$/);
  await bar.click(popover.getByRole('button', { name: 'Full' }));
  await expect(popover.getByRole('meter')).toHaveAttribute('aria-valuenow', '100');
  expect(await accessibilityFaults(popover.page())).toEqual([]);
  await bar.click(popover.getByRole('button', { name: 'Fail' }));
  await expect(popover.getByRole('alert')).toHaveText('oven.ts:5: too hot');
  await desktop.screenshot(testInfo.outputPath('popover.png'));

  await bar.click(popover.getByRole('button', { name: 'Spin' }));
  await desktop.run('pactl', 'set-sink-volume', '@DEFAULT_SINK@', '33%');
  await expect(await volume).toHaveText('33%');
  await expect(popover.getByRole('alert')).toHaveText(/^oven\.ts:5: it ran for 3 s/);
  await expect(await oven).toHaveText('-10°C');
});
