import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { signalAll, until, type Session } from './testbed';
import { expect, test } from './fixtures';

const read = (session: Session, path: string) => readFileSync(join(session.home, path), 'utf8');
const SAVE_ENVIRONMENT =
  '#!/bin/sh\nNICENESS=$(nice) env -0 > ~/draft-$1 && mv ~/draft-$1 ~/env-$1\necho saved\n';
const environmentOf = async (session: Session, name: string) =>
  (await until(`the environment of ${name}`, () => read(session, `env-${name}`))).split('\0').sort();

for (const [what, env] of Object.entries({
  'a bare environment': {},
  'variables that Electron would change': {
    GDK_BACKEND: 'x11,*',
    CHROME_DESKTOP: 'code.desktop',
    NO_AT_BRIDGE: '0',
    ODD: 'a=b\nc',
  },
})) {
  test(`commands get exactly what the bar was given: ${what}`, async ({ desktop }) => {
    for (const name of ['DBUS_SESSION_BUS_ADDRESS', 'NO_AT_BRIDGE']) delete desktop.env[name];
    Object.assign(desktop.env, env);
    desktop.write('save', SAVE_ENVIRONMENT);
    const bar = (id: string) =>
      `bar {\nid ${id}\ni3bar_command true\nstatus_command ~/save ${id}; sleep 1000\n}`;
    desktop.writeI3Config(['i3bar', 'lintel'].map(bar).join('\n'));
    await desktop.i3('reload');
    for (const name of ['i3bar', 'lintel']) desktop.spawn(name, [`--bar_id=${name}`]);
    const expected = await environmentOf(desktop, 'i3bar');
    expect(await environmentOf(desktop, 'lintel')).toEqual(expected);

    await until('the start to be over', () => desktop.processes('timeout').length === 0);
    await desktop.run('rm', 'env-lintel');
    signalAll(desktop.processes('lintel'), 'SIGKILL');
    expect(await environmentOf(desktop, 'lintel')).toEqual(expected);
  });
}

const I3STATUS =
  'general { interval = 86400 }\norder += "read_file x"\nread_file x { path = "~/value" format = "%content" }';
const RS_BLOCKS = (home: string) =>
  `[brightness]\nperiod = 86400\nupdate_signal = 40\npath_to_current_brightness = "${home}/value"\npath_to_max_brightness = "${home}/max"`;

test('in the dock, what `killall -SIGUSR1 i3status` hits refreshes the blocks, for as long as they are built in', async ({
  desktop,
  launchBar,
}) => {
  desktop.write('value', 'us');
  desktop.write('status.conf', I3STATUS);
  const useCommand = async (command: string) => {
    desktop.writeI3Config(`bar {\nid main\ni3bar_command true\nstatus_command ${command}\n}`);
    await desktop.i3('reload');
  };
  await useCommand('i3status -c ~/status.conf');
  const block = (await (await launchBar({ barId: 'main' })).page()).locator('.block');
  await expect(block).toHaveText('us');
  const standIn = await until('the name', () => desktop.processes('i3status')[0]);
  expect((await desktop.run('pidof', 'i3status')).split(' ')).toContain(`${standIn.pid}`);
  for (const layout of ['de', 'fr']) {
    desktop.write('value', layout);
    process.kill(standIn.pid, 'SIGUSR1');
    await expect(block).toHaveText(layout);
  }
  process.kill(standIn.pid, 'SIGTERM');
  await until('the name to return', () =>
    desktop.processes('i3status').some(({ pid }) => pid !== standIn.pid),
  );
  await useCommand('echo other; sleep 1000');
  await expect.poll(() => desktop.processes('i3status')).toEqual([]);
});

for (const [name, config, signal] of [
  ['i3status', () => I3STATUS, 'SIGUSR1'],
  ['rs-blocks', RS_BLOCKS, 'SIGUSR1'],
  ['rs-blocks', RS_BLOCKS, 40],
] as const) {
  test(`lintel status takes ${signal} under the name ${name}, and leaves nothing behind`, async ({
    session,
  }) => {
    session.write('value', '41');
    session.write('max', '100');
    const status = session.spawn('lintel', [
      'status',
      '--output-format=none',
      '-c',
      session.write('config', config(session.home)),
    ]);
    await expect.poll(() => session.log()).toContain('41');
    const standIn = await until('the name', () => session.processes(name)[0]);
    session.write('value', '73');
    process.kill(standIn.pid, signal);
    await expect.poll(() => session.log()).toContain('73');
    status.kill('SIGKILL');
    await expect.poll(() => session.processes()).toEqual([]);
  });
}
