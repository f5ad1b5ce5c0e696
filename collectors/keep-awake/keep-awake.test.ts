import { expect, onTestFinished, test } from 'vitest';
import { staysAwake } from '../../e2e/testbed/x-server';
import { XConnection } from '../../system/x11/connection';
import { follow, useDesktop } from '../desktop/testing/desktop';
import { keepAwake } from '.';
import { keyboard } from '../keyboard';
import { Machine } from '../testing/machine';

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

test('it starts the idle time anew for lockers that count it, but leaves a blanked screen dark', async () => {
  const desktop = await useDesktop({ windowManager: 'none' });
  const machine = new Machine();
  const [probe, x] = [follow(keepAwake, machine), await XConnection.open()];
  onTestFinished(() => x.client.terminate());
  const saver = await x.extension('screen-saver');
  const info = () => x.ask((done) => saver.QueryInfo(x.root, done));
  const halfAMinute = async () => {
    await machine.time.step(30_000);
    // Two round trips, since the nudge follows the answer to a question.
    await probe.act('on');
    for (const _ of [1, 2]) await probe.read();
  };
  await probe.act('on');
  await expect.poll(probe.shown).toEqual({ on: true });

  const steppedAt = performance.now();
  await halfAMinute();
  const { idle } = await info();
  // The server's start, from which it would otherwise count, came before the step.
  expect(idle).toBeLessThanOrEqual(Math.ceil(performance.now() - steppedAt) + 4);

  await desktop.run('xset', 's', 'activate');
  await halfAMinute();
  expect((await info()).state).toBe(1);
});
