import { expect, test } from 'vitest';
import { staysAwake } from '../e2e/testbed/x-server';
import { follow, useDesktop } from './desktop/testing/desktop';
import { keepAwake } from './keep-awake';
import { keyboard } from './keyboard';
import { Machine } from './testing/machine';

test('two bars share one switch, which holds off the saver until its block is closed', async () => {
  const desktop = await useDesktop({ windowManager: 'none' });
  const machine = new Machine();
  const [one, other] = [follow(keepAwake, machine), follow(keepAwake)];
  // It keeps the first bar's connection open.
  follow(keyboard, machine);
  const both = () => [one.shown()?.on, other.shown()?.on];
  await expect.poll(both).toEqual([false, false]);

  await one.act('on');
  await one.act('on');
  await expect.poll(both).toEqual([true, true]);
  await other.act('toggle');
  await expect.poll(both).toEqual([false, false]);
  expect(await staysAwake(desktop)).toBe(false);

  await one.act('toggle');
  await expect.poll(both).toEqual([true, true]);
  expect(await staysAwake(desktop)).toBe(true);
  one.close();
  await expect.poll(other.shown).toEqual({ on: false });
  expect(await staysAwake(desktop)).toBe(false);
});
