import { setTimeout as sleep } from 'node:timers/promises';
import { expect, test } from '../fixtures';
import { startSystemBus, until } from '../testbed';
import { startLogind } from '../testbed/power-services';
import type { Sway } from '../testbed/sway';
import { CONFIG, said } from './scene';

/** Runs `lintel status` with one block, and gives a function for its present text. */
function showBlock(sway: Sway, block: string): () => string | undefined {
  sway.write(CONFIG, `[[block]]\n${block}\n`);
  const status = sway.spawn('lintel', ['status', '--output-format', 'none'], {
    stdio: ['pipe', 'pipe', 'inherit'],
  });
  let printed = '';
  status.stdout!.on('data', (chunk) => (printed += chunk));
  return () => printed.split('\n').at(-2);
}

test("the keyboard block shows and switches sway's layouts", async ({ startSway }) => {
  const sway = await startSway();
  await sway.msg('input type:keyboard xkb_layout "us,fr"');
  const text = showBlock(sway, 'type = "keyboard"\nformat = "{layout} {name}"');
  await expect.poll(text).toBe('us English (US)');
  await sway.lintel('msg', 'action', 'keyboard', 'next');
  await expect.poll(text).toBe('fr French');
  await sway.msg('input type:keyboard xkb_switch_layout 0');
  await expect.poll(text).toBe('us English (US)');
});

test('the scratchpad block counts a window and brings it back', async ({ startSway }) => {
  const sway = await startSway();
  const text = showBlock(sway, 'type = "scratchpad"\nformat = "{count}"');
  await sway.openWindow();
  await sway.msg('move scratchpad');
  await expect.poll(text).toBe('1');
  await sway.lintel('msg', 'action', 'scratchpad', 'show');
  await expect.poll(text).toBe('0');
});

test('keep awake holds off swayidle until it is turned off', async ({ startSway }) => {
  const sway = await startSway();
  const text = showBlock(sway, 'type = "keep_awake"\nformat = "{if on}on{else}off{end}"');
  await expect.poll(text).toBe('off');
  await sway.lintel('msg', 'action', 'keep_awake', 'toggle');
  await expect.poll(text).toBe('on');
  sway.spawn('swayidle', ['timeout', '1', 'echo idle >> ~/said']);
  await sleep(2500);
  expect(said(sway)).toEqual([]);
  await sway.lintel('msg', 'action', 'keep_awake', 'toggle');
  await expect.poll(() => said(sway)).toEqual(['idle']);
});

test('the power block locks with swaylock, and logs out of sway', async ({ startSway }) => {
  const sway = await startSway({ files: { 'bin/swaylock': '#!/bin/sh\necho locked >> ~/said\n' } });
  await startSystemBus(sway);
  await startLogind(sway);
  const text = showBlock(sway, 'type = "power"\nformat = "power"');
  await until('the block', text);
  await sway.lintel('msg', 'action', 'power', 'lock');
  await expect.poll(() => said(sway)).toEqual(['locked']);
  await sway.lintel('msg', 'action', 'power', 'log_out', 'now');
  await expect.poll(() => sway.processes('sway')).toEqual([]);
});
