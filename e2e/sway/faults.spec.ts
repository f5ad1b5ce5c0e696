import { readdirSync, readFileSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { expect, test } from '../fixtures';
import { messagesIn, processTree, signalAll, until } from '../testbed';
import {
  barBlock,
  BLUE,
  CONFIG,
  GREEN,
  LEFT,
  MIXED,
  RIGHT,
  output,
  paint,
  RED,
  reserved,
  said,
  SHEET,
  still,
} from './scene';

const scene = (config = still('height = 30')) => ({
  outputs: [output()],
  config: barBlock(),
  files: { [CONFIG]: config, [SHEET]: paint('.block', GREEN) },
});

test("a reload leaves one bar, or none if the config has none, and commands do not get sway's socket", async ({
  startSway,
}) => {
  const sway = await startSway(
    scene(still('height = 30', 'on_click = "echo ${WAYLAND_SOCKET:-none} >> ~/said"')),
  );
  await sway.middleOf(GREEN);
  const [first] = sway.processes('lintel');
  await sway.msg('reload');
  await until('the first bar to end', () => processTree(first!.pid).length === 0);
  await sway.click(...(await sway.middleOf(GREEN)));
  await expect.poll(() => said(sway)).toEqual(['none']);
  expect([await reserved(sway), sway.processes('lintel').length]).toEqual([[30], 1]);
  expect((await sway.lintel('doctor')).stdout).toMatch(
    /ok +display +Wayland[^]*ok +sway +1\.[^]*already has the line[^]*swaybar_command lintel/,
  );

  sway.writeConfig('');
  await sway.msg('reload');
  await expect.poll(() => sway.processes('lintel')).toEqual([]);
  expect(messagesIn(sway.log())).toEqual([]);
});

test('if Lintel cannot run, swaybar takes over and swaynag says why, once also after a reload', async ({
  startSway,
}) => {
  const sway = await startSway({
    config: 'bar {\nposition top\nswaybar_command with-flags\n}',
    files: {
      'bin/with-flags': '#!/bin/sh\nexec lintel --verbose "$@"',
      'bin/fake-electron': '#!/bin/sh\ncase "$*" in *--version) echo v45.0.0;; *) kill -KILL $$;; esac',
    },
    env: { LINTEL_ELECTRON: 'fake-electron' },
  });
  const first = await until('swaybar', () => sway.processes('swaybar')[0]);
  await reserved(sway);
  await expect
    .poll(() => sway.processes('swaynag')[0]?.commandLine)
    .toMatch(/handed over to swaybar: .*SIGKILL/);
  await sway.msg('reload');
  await until('the next swaybar', () => sway.processes('swaybar').some(({ pid }) => pid !== first.pid));
  await expect
    .poll(() => [sway.processes('swaybar').length, sway.processes('swaynag').length])
    .toEqual([1, 1]);
});

test("a crash of the renderer or of the bar is mended, and the compositor's end is a normal end", async ({
  startSway,
}) => {
  const sway = await startSway({ ...scene(), outputs: MIXED, config: '' });
  const lintel = sway.spawn('lintel');
  await sway.middleOf(GREEN);
  const victims = [
    () => sway.processes().filter(({ commandLine }) => commandLine.includes('=renderer')),
    () => sway.processes('lintel'),
  ];
  for (const [index, color] of [RED, BLUE].entries()) {
    await until('the start to be over', () => sway.processes('timeout').length === 0);
    signalAll(victims[index]!(), 'SIGKILL');
    sway.write(SHEET, paint('.block', color));
    for (const name of [LEFT, RIGHT]) await sway.middleOf(color, name);
    expect(await reserved(sway)).toEqual([30, 30]);
  }
  await until('the start to be over', () => sway.processes('timeout').length === 0);
  signalAll(sway.processes('sway'), 'SIGKILL');
  await expect.poll(() => lintel.exitCode).toBe(0);
  expect(messagesIn(sway.log())).toHaveLength(2);
});

test('SIGTERM ends the bar and all its helpers', async ({ startSway }) => {
  const sway = await startSway({ ...scene(), config: '' });
  const lintel = sway.spawn('lintel');
  await sway.middleOf(GREEN);
  const own = processTree(lintel.pid!).map(({ pid }) => pid);
  lintel.kill();
  await expect.poll(() => lintel.exitCode).toBe(0);
  await expect.poll(() => sway.processes().filter(({ pid }) => own.includes(pid))).toEqual([]);
});

test('while the compositor stalls, the buffers stay few and untouched, and then the newest picture shows', async ({
  startSway,
}) => {
  const config = '[[block]]\ntype = "hooks"\nname = "news"\nhooks = ["echo first"]\ninitial = 0\n';
  const sway = await startSway(scene(config));
  await sway.middleOf(GREEN);
  const [{ pid }] = sway.processes('lintel');
  const buffers = async () => {
    const paths = (await sway.run('find', `/proc/${pid}/fd`, '-lname', '/memfd:lintel*')).split('\n');
    return paths.map((path) => readFileSync(path).toString('base64'));
  };
  const send = async (count: number) => {
    for (let index = 0; index < count; index++)
      await sway.lintel('msg', 'action', 'news', 'send', `${index}`);
  };
  signalAll(sway.processes('sway'), 'SIGSTOP');
  await send(6);
  const held = await buffers();
  expect(held).toHaveLength(2);
  sway.write(SHEET, paint('.block', RED));
  await send(6);
  expect(await buffers()).toEqual(held);
  signalAll(sway.processes('sway'), 'SIGCONT');
  await sway.middleOf(RED);
});

test("a bar at rest lets Chromium's compositor sleep, also after a popover has resized the page", async ({
  startSway,
}) => {
  const sway = await startSway(scene('[[block]]\ntype = "menu"\n'));
  sway.write(SHEET, paint('.block', GREEN) + paint('.popup', RED));
  await sway.middleOf(GREEN);
  await sway.lintel('msg', 'popover', 'menu');
  await sway.middleOf(RED);
  await sway.type('-k', 'Escape');
  const tasks = `/proc/${sway.processes('lintel')[0]!.pid}/task`;
  const wakeUps = () => {
    const statuses = readdirSync(tasks).map((id) => readFileSync(`${tasks}/${id}/status`, 'utf8'));
    return /^voluntary_ctxt_switches:\s+(\d+)/m.exec(
      statuses.find((each) => each.includes('VizCompositor'))!,
    )![1];
  };
  await until('half a second without a wake-up', async () => wakeUps() === (await sleep(500).then(wakeUps)));
  expect(await sway.findColor(RED)).toBeUndefined();
});

test('changes of keyboard leave no descriptors behind', async ({ startSway }) => {
  const sway = await startSway(scene());
  await sway.middleOf(GREEN);
  const [{ pid }] = sway.processes('lintel');
  const keymapsAfterTyping = async () => {
    await sway.type('a');
    // `find` fails if a descriptor is closed as it looks.
    const links = await sway.run('sh', '-c', `readlink /proc/${pid}/fd/* | cat`);
    expect(links).toContain('socket:');
    return links.split('wlroots-').length - 1;
  };
  for (let count = 0; count < 20; count++) await sway.type('a');
  await expect.poll(keymapsAfterTyping, { intervals: [600] }).toBeLessThan(12);
});

test('on a compositor that is not sway, the bar docks and says once that it has no workspaces', async ({
  startSway,
}) => {
  const sway = await startSway({ ...scene(), config: '' });
  sway.spawn('env', ['-u', 'SWAYSOCK', '-u', 'I3SOCK', 'lintel']);
  await sway.middleOf(GREEN);
  expect(await reserved(sway)).toEqual([30]);
  expect(messagesIn(sway.log())).toEqual([expect.stringContaining('no workspaces')]);
});

test('on a compositor without a layer shell, it ends and says why', async ({ session }) => {
  session.spawn('weston', ['--backend=headless-backend.so', '--shell=kiosk-shell.so', '--socket=plain']);
  await until('weston', () => readdirSync(`${session.home}/run`).includes('plain'));
  session.env.WAYLAND_DISPLAY = 'plain';
  expect(await session.lintel()).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/no layer shell.*\nFix: /),
  });
});
