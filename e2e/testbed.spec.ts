import { existsSync } from 'node:fs';
import { expect, test } from './fixtures';
import { Desktop, processTree, setMonitors, TWO_MONITORS, until } from './testbed';

test('a desktop has its monitors, sound, a bus and a screen that can be read', async ({ startDesktop }) => {
  const desktop = await startDesktop({
    monitors: TWO_MONITORS,
    dpi: 192,
    audio: true,
    i3Config: 'bar {\nposition top\n}',
  });
  const docks = async () => (await desktop.docks()).map(({ output, edge, x }) => [output, edge, x]);
  await expect.poll(docks).toEqual([
    ['L', 'top', 0],
    ['R', 'top', 1920],
  ]);

  await desktop.run('xsetroot', '-solid', '#123456');
  expect(await desktop.pixel(900, 500)).toBe('#123456');
  expect(await desktop.geometry(await desktop.openWindow())).toMatchObject({ visible: true });
  expect(await desktop.run('pactl', 'get-default-sink')).toBe('speakers');
  expect(await desktop.run('xrdb', '-query')).toMatch(/Xft.dpi:\s192/);

  await setMonitors(desktop, TWO_MONITORS.slice(0, 1));
  await expect.poll(docks).toEqual([['L', 'top', 0]]);
});

test('stopping a desktop ends what i3 started, and nothing of another', async ({ startDesktop }) => {
  const other = await startDesktop({ windowManager: 'openbox' });
  const desktop = await Desktop.start({ i3Config: 'exec --no-startup-id sleep 600' });
  const { pid } = await until('the program', () => desktop.processes('sleep')[0]);
  await desktop.stop();
  expect(processTree(pid)).toEqual([]);
  expect(existsSync(desktop.home)).toBe(false);
  expect(other.processes('openbox')).toHaveLength(1);
});

test('the main process answers also while it is busy and collects garbage', async ({ launchBar }) => {
  const bar = await launchBar();
  await bar.page();
  await bar.inMain(() => {
    process.getBuiltinModule('node:v8').setFlagsFromString('--expose-gc');
    const collectGarbage = process.getBuiltinModule('node:vm').runInNewContext('gc');
    setInterval(() => {
      for (const until = Date.now() + 20; Date.now() < until;);
      collectGarbage();
    }, 1);
  });
  for (let number = 0; number < 10; number++)
    expect(await bar.inMain((_, given) => given, number)).toBe(number);
  await expect(bar.inMain(() => JSON.parse('{'))).rejects.toThrow('in the main process: SyntaxError');
});
