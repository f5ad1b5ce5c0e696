import { once } from 'node:events';
import { readFileSync, readlinkSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { messagesIn, processTree, signalAll, TWO_MONITORS, until, type Desktop } from '../testbed';
import { expect, test } from '../fixtures';

const BAR = 'bar {\nid main\ni3bar_command lintel\nstatus_command ~/ticks\n}';
const TICKS = '#!/bin/sh\nwhile echo tick; do sleep 1; done\n';
const DESKTOP_OWN = ['Xvfb', 'i3', 'dbus-daemon'];

test.use({
  desktopOptions: { monitors: TWO_MONITORS, i3Config: BAR, files: { ticks: TICKS } },
});

const docks = async (desktop: Desktop) =>
  (await desktop.docks()).map(({ output, windowClass }) => `${output} ${windowClass}`).sort();
const leftOver = (desktop: Desktop) =>
  desktop.processes().flatMap(({ name, commandLine }) => (DESKTOP_OWN.includes(name) ? [] : commandLine));

/** Waits for a bar on both outputs whose start is over, from a main process other than `not`. */
async function running(desktop: Desktop, not?: { pid: number }) {
  return until('a running bar', async () => {
    const [main] = desktop.processes('lintel').filter(({ pid }) => pid !== not?.pid);
    const isUp = (await docks(desktop)).join() === 'L lintel,R lintel';
    const hasRenderer =
      main && processTree(main.pid).some((entry) => entry.commandLine.includes('=renderer'));
    return isUp && hasRenderer && desktop.processes('timeout').length === 0 && main;
  });
}

test('a killed bar comes back, with one status command, until i3bar takes over and says why', async ({
  desktop,
}) => {
  let main = await running(desktop);
  for (let kills = 1; kills < 5; kills++) {
    process.kill(main.pid, 'SIGKILL');
    main = await running(desktop, main);
    await expect.poll(() => desktop.processes('ticks')).toHaveLength(1);
  }
  expect(desktop.log().match(/Electron was killed by SIGKILL; starting it again\n/g)).toHaveLength(4);

  process.kill(main.pid, 'SIGKILL');
  await expect
    .poll(() => docks(desktop))
    .toEqual(expect.arrayContaining(['L i3bar', 'R i3bar', expect.stringContaining('i3-nagbar')]));
  expect(desktop.processes('i3-nagbar')[0].commandLine).toContain(
    'ended 5 times in a row. The last time, Electron was killed by SIGKILL',
  );
  await desktop.i3('restart');
  await running(desktop);
  expect(desktop.processes('i3-nagbar')).toEqual([]);
});

test('a stopped bar is replaced', async ({ desktop }) => {
  const main = await running(desktop);
  process.kill(main.pid, 'SIGSTOP');
  await running(desktop, main);
  expect(processTree(main.pid)).toEqual([]);
  expect(desktop.log()).toContain('Electron froze; starting it again');
});

test('a bar in an endless loop is replaced, but not beside the one that i3 has started since', async ({
  desktop,
}) => {
  await running(desktop);
  // The frozen bar would hold on to the tray, and the next one would say so.
  desktop.writeI3Config(BAR.replace('id main', 'id main\ntray_output none'));
  const loop = desktop.write('loop.cjs', `process.on('SIGWINCH', () => { for (;;); });`);
  desktop.write('.config/lintel/config.toml', `[bar]\nelectron_flags = ["-r", "${loop}"]`);
  const [first] = desktop.processes('lintel');
  await desktop.i3('restart');
  const frozen = await running(desktop, first);
  process.kill(frozen.pid, 'SIGWINCH');
  await desktop.i3('restart');
  await until('the frozen bar to end', () => processTree(frozen.parentPid).length === 0);
  await running(desktop);
  expect(desktop.processes('lintel')).toHaveLength(1);
  expect(messagesIn(desktop.log())).toEqual([]);
});

test('a healthy bar is left alone, and its supervisor is small and never wakes', async ({ desktop }) => {
  const main = await running(desktop);
  const field = (file: string, name: string) =>
    Number(
      new RegExp(`^${name}:\\s+(\\d+)`, 'm').exec(
        readFileSync(`/proc/${main.parentPid}/${file}`, 'utf8'),
      )![1],
    );
  await until('the supervisor to sleep', () => processTree(main.parentPid)[0].state === 'S');
  const wakeUps = field('status', 'voluntary_ctxt_switches');
  // Longer than the limits for a start and for a heartbeat.
  await sleep(25_000);
  expect(field('status', 'voluntary_ctxt_switches')).toBe(wakeUps);
  expect(field('smaps_rollup', 'Pss')).toBeLessThan(2048);
  expect(await running(desktop)).toMatchObject({ pid: main.pid });
});

test('the bar outlives the session bus', async ({ desktop }) => {
  const main = await running(desktop);
  signalAll(desktop.processes('dbus-daemon'), 'SIGKILL');
  await running(desktop, main);
  expect(await desktop.lintel('msg', 'refresh')).toMatchObject({ status: 0 });
});

test('an Electron that quits by itself, as newer ones do when a bus is lost, is started again', async ({
  desktop,
}) => {
  const first = await running(desktop);
  const quit = desktop.write('quit.cjs', `process.on('SIGWINCH', () => require('electron').app.quit());`);
  desktop.write('.config/lintel/config.toml', `[bar]\nelectron_flags = ["-r", "${quit}"]`);
  await desktop.i3('restart');
  const main = await running(desktop, first);
  process.kill(main.pid, 'SIGWINCH');
  await running(desktop, main);
  expect(desktop.log()).toContain('Electron exited with status 0; starting it again');
});

test('refresh signals that no block takes end nothing, also while the bar restarts', async ({ desktop }) => {
  const first = await running(desktop);
  const heldKey = setInterval(() => {
    for (const signal of [10, 40] as any[]) signalAll(desktop.processes('lintel'), signal);
  }, 50);
  try {
    process.kill(first.pid, 'SIGKILL');
    const second = await running(desktop, first);
    process.kill(second.pid, 'SIGKILL');
    await running(desktop, second);
  } finally {
    clearInterval(heldKey);
  }
  expect(desktop.log().match(/starting it again/g)).toHaveLength(2);
  const [{ pid }] = desktop.processes('ticks');
  expect(readFileSync(`/proc/${pid}/status`, 'utf8')).toMatch(/SigIgn:\t0+\n/);
});

test('a frozen renderer is replaced', async ({ desktop }) => {
  desktop.write('ticks', '#!/bin/sh\nwhile date +%s%N; do sleep 0.2; done\n');
  const first = await running(desktop);
  await desktop.i3('restart');
  const main = await running(desktop, first);
  // One that freezes before its first paint is another fault, which restarts all of Electron.
  for (const { x, y, width, height } of await desktop.docks()) {
    const area = ['-window', 'root', '-crop', `${width}x${height}+${x}+${y}`];
    const picture = () => desktop.run('import', '-silent', ...area, '-format', '%#', 'info:');
    const pictures = new Set();
    await until('the bar to tick', async () => pictures.add(await picture()).size > 3);
  }
  const renderer = processTree(main.pid).find(({ commandLine }) => commandLine.includes('=renderer'))!;
  process.kill(renderer.pid, 'SIGSTOP');
  await until('the renderer to end', () => processTree(renderer.pid).length === 0);
  expect(await running(desktop)).toMatchObject({ pid: main.pid });
});

test('an i3 that stalls during the start is not blamed on Electron', async ({ startDesktop }) => {
  const desktop = await startDesktop({
    monitors: TWO_MONITORS,
    i3Config: 'bar {\nid main\ni3bar_command true\n}',
  });
  signalAll(desktop.processes('i3'), 'SIGSTOP');
  desktop.spawn('lintel', ['--bar_id=main', `--socket=${desktop.i3Socket}`]);
  const runsIn = (program: string) => () =>
    desktop.processes('lintel').some(({ pid }) => readlinkSync(`/proc/${pid}/exe`).endsWith(program));
  await until('Electron to start', runsIn('/electron'));
  await until('the start to be given up', runsIn('/node'));
  // Longer than i3 may take to answer.
  await sleep(4000);
  signalAll(desktop.processes('i3'), 'SIGCONT');
  await running(desktop);
  expect(messagesIn(desktop.log())).toEqual([expect.stringContaining('i3 had stalled')]);
});

test('of bars that start at the same moment, one stays', async ({ startDesktop }) => {
  const desktop = await startDesktop({ monitors: TWO_MONITORS });
  const commands = [1, 2, 3].map(() => desktop.spawn('lintel'));
  await expect
    .poll(() => commands.map(({ exitCode }) => String(exitCode)).sort())
    .toEqual(['0', '0', 'null']);
  await running(desktop);
});

const endings: Record<string, (desktop: Desktop) => unknown> = {
  'what `pkill lintel` sends': (desktop) =>
    signalAll(
      desktop.processes().filter(({ name }) => name.includes('lintel')),
      'SIGTERM',
    ),
  "i3's exit": (desktop) => desktop.i3('exit').catch(() => {}),
  "i3's death": (desktop) => signalAll(desktop.processes('i3'), 'SIGKILL'),
  "the X server's death": (desktop) => signalAll(desktop.processes('Xvfb'), 'SIGKILL'),
};

for (const [what, end] of Object.entries(endings)) {
  test(`${what} leaves no process and starts none`, async ({ desktop }) => {
    await running(desktop);
    await end(desktop);
    await expect.poll(() => leftOver(desktop)).toEqual([]);
    expect(messagesIn(desktop.log())).toEqual([]);
  });

  test(`${what} ends the wait before a restart`, async ({ desktop }) => {
    let main = await running(desktop);
    for (let kills = 1; kills < 4; kills++) {
      process.kill(main.pid, 'SIGKILL');
      main = await running(desktop, main);
    }
    process.kill(main.pid, 'SIGKILL');
    await until('the longest wait', () => desktop.log().match(/starting it again/g)!.length === 4);
    await end(desktop);
    await expect.poll(() => leftOver(desktop)).toEqual([]);
    expect(messagesIn(desktop.log())).toHaveLength(4);
  });
}

test.describe('started by hand', () => {
  test.use({ desktopOptions: { monitors: TWO_MONITORS } });

  test('the command stays in the foreground across a restart, and passes signals on', async ({ desktop }) => {
    const counter =
      'type = "command"\ncommand = "echo x >> ~/runs; echo ok"\ninterval = 86400\nupdate_signal = 40';
    const command = desktop.spawn('lintel', ['-c', desktop.write("it's mine.toml", `[[block]]\n${counter}`)]);
    const runs = () => desktop.run('sh', '-c', 'wc -l < runs').then(Number, () => 0);
    const first = await running(desktop);
    await expect.poll(runs).toBe(1);
    process.kill(first.pid, 'SIGKILL');
    const main = await running(desktop, first);
    expect(main.parentPid).toBe(command.pid);
    await expect.poll(runs).toBe(2);

    for (const [index, signal] of ['SIGUSR1', 'SIGUSR2', 40].entries()) {
      process.kill(command.pid!, signal);
      await expect.poll(runs).toBe(3 + index);
    }
    command.kill('SIGINT');
    expect(await once(command, 'exit')).toEqual([0, null]);
    await expect.poll(() => leftOver(desktop)).toEqual([]);
  });
});
