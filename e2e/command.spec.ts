import { once } from 'node:events';
import { readlinkSync } from 'node:fs';
import manifest from '../package.json' with { type: 'json' };
import { until, type Desktop } from './testbed';
import { electronFlags } from '../electron/launch';
import { expect, test } from './fixtures';

const dockClasses = async (desktop: Desktop) => (await desktop.docks()).map((dock) => dock.windowClass);

test('help and version go to stdout, mistakes to stderr, each with its exit status', async ({ session }) => {
  const printed = (text: string) => ({ status: 0, stdout: expect.stringContaining(text), stderr: '' });
  const failed = (status: number, text: string) => ({
    status,
    stdout: '',
    stderr: expect.stringContaining(text),
  });
  expect(await session.lintel('--help')).toEqual(printed('Examples:'));
  expect(await session.lintel('status', '-h')).toEqual(printed('--run-once'));
  expect(await session.lintel('status', '-v')).toEqual(printed(`lintel ${manifest.version}\n`));
  expect(await session.lintel('docter')).toEqual(failed(2, 'Did you mean "doctor"?'));
  expect(await session.lintel('snapshot', '--sysroot', 'nowhere')).toEqual(
    failed(1, 'nowhere: no such folder'),
  );
  expect(await session.lintel('msg', 'show')).toEqual(failed(1, 'no bar is running'));
  expect(await session.lintel('dashboard')).toEqual(failed(1, 'needs a display'));
});

for (const env of [{}, { DISPLAY: ':59999' }]) {
  test(`with no display (${JSON.stringify(env)}), the bar says so and runs as the status line`, async ({
    session,
  }) => {
    session.write('.config/lintel/config.toml', '[[block]]\ntype = "time"\n');
    const child = session.spawn('lintel', [], { env, stdio: 'pipe' });
    const [[stderr], [stdout]] = await Promise.all([
      once(child.stderr!, 'data'),
      once(child.stdout!, 'data'),
    ]);
    expect(String(stderr)).toMatch(/no display .*"lintel status"/);
    expect(String(stdout)).toMatch(/^\{"version":1/);
  });
}

test('an i3 that is nested in a Wayland session gets its bar under X', async ({ startDesktop }) => {
  const desktop = await startDesktop({
    env: { WAYLAND_DISPLAY: 'wayland-1' },
    i3Config: 'bar {\ni3bar_command lintel\n}',
  });
  await expect.poll(() => dockClasses(desktop)).toEqual(['lintel']);
});

test('started by hand, the command leaves only a shell beside the bar', async ({ desktop }) => {
  const child = desktop.spawn('lintel');
  await expect.poll(() => dockClasses(desktop)).toEqual(['lintel']);
  const [main] = desktop.processes('lintel');
  expect(readlinkSync(`/proc/${main.pid}/exe`)).toBe(desktop.env.LINTEL_ELECTRON);
  await expect
    .poll(() => [...desktop.processes('sh'), ...desktop.processes('node')])
    .toMatchObject([{ pid: child.pid }]);
  child.kill();
  expect(await once(child, 'exit')).toEqual([0, null]);
});

test('a broken config does not stop the bar; a missing one does, but only by hand', async ({
  startDesktop,
}) => {
  const desktop = await startDesktop({
    files: { 'broken.toml': '[bar\n' },
    i3Config: 'bar {\ni3bar_command lintel -c broken.toml\n}\nbar {\ni3bar_command lintel -c missing.toml\n}',
  });
  await expect.poll(() => dockClasses(desktop)).toEqual(['lintel', 'lintel']);
  const { status, stderr } = await desktop.lintel('-c', 'missing.toml');
  expect([status, stderr]).toEqual([1, expect.stringContaining('missing.toml: no such file')]);
});

test("the config can replace Electron's tuning with flags of its own", async ({ desktop }) => {
  desktop.write(
    '.config/lintel/config.toml',
    '[bar]\nelectron_tuning = false\nelectron_flags = ["--lang=de"]\n',
  );
  desktop.spawn('lintel', ['--verbose']);
  await expect.poll(() => dockClasses(desktop)).toEqual(['lintel']);
  const line = /starting Electron.*/.exec(desktop.log())![0];
  expect(line).toContain('--lang=de');
  expect(line).not.toContain(electronFlags(true).at(-1));
});

test('msg reaches the running bar and passes on its refusal', async ({ desktop }) => {
  desktop.spawn('lintel');
  await until('the bar to listen', async () => (await desktop.lintel('msg', 'hide')).status === 0);
  await expect.poll(() => dockClasses(desktop)).toEqual([]);
  expect(await desktop.lintel('msg', 'toggle')).toEqual({ status: 0, stdout: '', stderr: '' });
  await expect.poll(() => dockClasses(desktop)).toEqual(['lintel']);
  const { status, stderr } = await desktop.lintel('msg', 'refresh', 'nonesuch');
  expect([status, stderr]).toEqual([1, expect.stringContaining('nonesuch')]);
});

test('with no bar, dashboard opens by itself and a second one closes it', async ({ desktop }) => {
  const child = desktop.spawn('lintel', ['dashboard']);
  const exit = once(child, 'exit');
  await until('the dashboard', () =>
    desktop.run('xdotool', 'search', '--onlyvisible', '--pid', `${desktop.processes('lintel')[0].pid}`),
  );
  await until('the start to be over', () => desktop.processes('timeout').length === 0);
  expect(await desktop.docks()).toEqual([]);
  expect((await desktop.lintel('dashboard')).status).toBe(0);
  expect(await exit).toEqual([0, null]);
});
