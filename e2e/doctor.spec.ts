import { dirname } from 'node:path';
import { LINTEL } from './testbed';
import { expect, test } from './fixtures';

test('on a healthy desktop it finds no problem, and its line makes Lintel the bar', async ({
  startDesktop,
}) => {
  const desktop = await startDesktop({ i3Config: 'bar {\n}', audio: true });
  const { status, stdout } = await desktop.lintel('doctor');
  expect(stdout).toContain('No problems.');
  expect(status).toBe(0);
  for (const topic of ['display', 'i3', 'config', 'tray', 'sound', 'cpu', 'memory', 'disk', 'network']) {
    expect(stdout).toMatch(new RegExp(`^ok +${topic} `, 'm'));
  }
  expect(stdout).toMatch(/Electron +\d+\.\d+\.\d+, /);
  expect(stdout).toContain(`inside the bar {} block of ${desktop.home}/.config/i3/config`);
  expect(stdout).toMatch(/\n {4}i3bar_command lintel\n$/);

  desktop.writeI3Config('bar {\n  i3bar_command lintel\n}');
  await desktop.i3('restart');
  await expect
    .poll(async () => (await desktop.lintel('doctor')).stdout)
    .toMatch(/a tray is running[^]*already has the line/);
});

test("when i3's PATH lacks the command, the line has full paths, and works", async ({ startDesktop }) => {
  const desktop = await startDesktop({ env: { PATH: '/usr/bin:/bin' } });
  desktop.env.PATH = `${desktop.home}/bin:${dirname(process.execPath)}:/usr/bin:/bin`;
  const { stdout } = await desktop.lintel('doctor');
  const block = stdout.slice(stdout.lastIndexOf('bar {'));
  expect(block).toContain(`i3bar_command ${process.execPath} ${LINTEL}`);

  desktop.writeI3Config(block);
  await desktop.i3('restart');
  await expect.poll(async () => (await desktop.docks()).map((dock) => dock.windowClass)).toEqual(['lintel']);
});

test('each problem comes with its fix, and missing hardware is none', async ({ session }) => {
  delete session.env.LINTEL_ELECTRON;
  session.write('.config/lintel/config.toml', '[[block]]\ntype = "batery"\n');
  session.write('machine/proc/meminfo', 'nonsense\n');
  const { status, stdout } = await session.lintel('doctor', '--sysroot', 'machine');
  expect(status).toBe(1);
  expect(stdout).toMatch(/problem +display +DISPLAY is not set\n +Fix: /);
  expect(stdout).toMatch(/problem +Electron .*not installed\n +Fix: run "lintel runtime install"/);
  expect(stdout).toMatch(/problem +config .*config.toml:2: .*battery.*\n +Fix: /);
  expect(stdout).toMatch(/problem +memory .*\n +Fix: /);
  expect(stdout).toMatch(/note +tray +no D-Bus session.*\n +Fix: /);
  expect(stdout).toMatch(/note +battery /);
});

test('the bar runs without its cache and state folders, and the doctor names them', async ({
  desktop,
  launchBar,
}) => {
  // A file in a folder's place stops root too.
  const folders = ['.cache/lintel', '.local/state/lintel'];
  for (const folder of folders) desktop.write(folder, '');
  const bar = await launchBar({ config: '[[block]]\ntype = "text"\ntext = "up"\n' });
  await expect((await bar.page()).locator('.block-full')).toHaveText('up');
  const { status, stdout } = await desktop.lintel('doctor');
  for (const folder of folders) expect(stdout).toContain(`cannot write to ${desktop.home}/${folder} `);
  expect(status).toBe(1);
});

test('--capture saves a tree that --sysroot reads', async ({ session }) => {
  expect((await session.lintel('doctor', '--capture', 'saved')).status).toBe(0);
  const totalBytes = async (...flags: string[]) =>
    JSON.parse(await session.run('lintel', 'snapshot', ...flags)).readings.memory.value.totalBytes;
  expect(await totalBytes('--sysroot', 'saved')).toBe(await totalBytes());
});
