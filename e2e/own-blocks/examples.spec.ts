import { chmodSync, mkdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from '../fixtures';
import { configure, runBlock, statusOf } from './files';
import { startOpenMeteo } from './open-meteo';

const install = (session, example) => session.lintel('block', 'new', example, '--from', example);

test('weather asks for its place, shows a forecast, and says when it is offline', async ({ session }) => {
  expect((await install(session, 'weather')).stdout).toContain('type = "weather"\nplace = "Lisbon"');
  expect((await install(session, 'weather')).stderr).toContain('already exists and was left as it is');
  const meteo = await startOpenMeteo();
  const weather = (options) => (
    configure(session, { type: 'weather', ...meteo.urls, ...options }),
    runBlock(session, 'weather')
  );
  expect(await weather({})).toContain('needs the option "place": a town, such as');
  expect(meteo.asked).toEqual([]);

  const shown = await weather({ place: 'Portland, maine', units: 'imperial' });
  expect(shown).toMatchObject({ text: '0°', icon: 'cloud-snow', tooltip: 'Snow in Portland, United States' });
  expect(shown.popover[2].list.map(({ label, note }) => `${label} ${note}`)).toEqual([
    'Today: Snow -4° to 1°',
    'Thu: Overcast -2° to 2°',
    'Fri: Rain 1° to 6°',
    'Sat: Clear -6° to 0°',
    'Sun: Unknown ? to ?',
  ]);
  expect(Object.fromEntries(meteo.asked.at(-1).searchParams)).toMatchObject({
    latitude: '43.66',
    temperature_unit: 'fahrenheit',
  });
  expect(await weather({ place: 'Nowhere' })).toContain('there is no place "Nowhere"');
  expect(await weather({ place: '300, 1' })).toContain('Open-Meteo says: Latitude must be in range');
  for (const [status, message] of [
    [502, 'Open-Meteo says: HTTP 502'],
    [200, "the reply is not Open-Meteo's"],
  ] as const) {
    meteo.failure = [status, '<html>'];
    expect(await weather({ place: '1, 1' })).toContain(message);
  }

  meteo.failure = undefined;
  const status = statusOf(session, {
    type: 'weather',
    ...meteo.urls,
    place: '1, 1',
    format: '%temperature %problem',
  });
  await expect.poll(status.texts).toEqual(['-0.3 ']);
  meteo.stop();
  await session.lintel('msg', 'refresh', 'weather');
  await expect.poll(() => status.texts()[0]).toMatch(/^-0\.3 As of \d\d:\d\d: offline$/);
  expect(await runBlock(session, 'weather')).toMatch(/weather\.ts:\d+: offline: .*ECONNREFUSED/);
});

test('updates reads real apt, and the output of pacman and dnf', async ({ session }) => {
  await install(session, 'updates');
  const updates = (manager) => (
    configure(session, { type: 'updates', manager }),
    runBlock(session, 'updates')
  );
  const listed = async (manager) =>
    (await updates(manager)).popover[1].list.map(({ label, note }) => `${label} ${note}`);

  // An apt of its own, with one package that is out of date.
  const entry = (name, version) =>
    `Package: ${name}\nVersion: ${version}\nArchitecture: all\nMaintainer: none\nDescription: none\n`;
  const installed = (name) => `${entry(name, '1.0')}Status: install ok installed\n\n`;
  session.write('apt/status', installed('old') + installed('fresh'));
  session.write(
    'apt/repo/Packages',
    [
      ['old', '2.0'],
      ['fresh', '1.0'],
    ]
      .map(([name, version]) => `${entry(name, version)}Filename: ./${name}.deb\nSize: 1\n\n`)
      .join(''),
  );
  const root = join(session.home, 'apt');
  session.write('apt/etc/apt/sources.list', `deb [trusted=yes] file:${root}/repo ./\n`);
  for (const folder of ['var/lib/apt/lists/partial', 'var/cache/apt'])
    mkdirSync(join(root, folder), { recursive: true });
  session.env.APT_CONFIG = session.write(
    'apt/conf',
    `Dir "${root}"; Dir::State::status "${root}/status"; APT::Sandbox::User "root";`,
  );
  await session.run('apt-get', 'update');
  expect(await listed('auto')).toEqual(['old 2.0']);
  expect(await updates('dnf')).toContain('dnf is not installed');

  session.env.PATH = `${session.home}/tools:${session.env.PATH}`;
  const tool = (name, output, status) =>
    chmodSync(session.write(`tools/${name}`, `#!/bin/sh\nprintf '${output}'; exit ${status}`), 0o755);
  tool('pacman', 'linux 6.1-1 -> 6.2-1\\nheld 1-1 -> 2-1 [ignored]\\n', 0);
  // On Debian, `pacman` is a game.
  expect(await listed('auto')).toEqual(['old 2.0']);
  expect(await listed('pacman')).toEqual(['linux 6.2-1']);
  const runOn = (release) => {
    configure(session, { type: 'updates' });
    const script = `mount --bind ${session.write('release', release)} /etc/os-release; lintel block run updates 2>&1; :`;
    return session.run('unshare', '-rm', 'sh', '-c', script);
  };
  expect(await runOn('NAME="Not Debian"\nID=endeavouros\nID_LIKE=arch\n')).toContain('"label": "linux"');
  expect(await runOn('ID="rocky"\nID_LIKE="rhel centos fedora"\n')).toContain('dnf is not installed');
  expect(await runOn('ID=void\n')).toContain('set the option "manager"');
  tool('checkupdates', '', 2);
  expect(await updates('pacman')).toMatchObject({ text: '', values: { count: 0 } });
  tool('checkupdates', "'; echo '==> ERROR: Cannot fetch updates' >&2; : '", 1);
  expect(await updates('pacman')).toContain('checkupdates failed: ==> ERROR: Cannot fetch updates');
  tool(
    'dnf',
    '\\npython3.12.x86_64   3.12.8-2.fc41   updates\\nObsoleting Packages\\nnew.noarch   1-1   updates\\n',
    100,
  );
  expect(await listed('dnf')).toEqual(['python3.12 3.12.8-2.fc41']);
  // It asks whether to trust a repository's key.
  tool('dnf', "'; read answer; echo 'Error: the key was not imported' >&2; : '", 1);
  expect(await updates('dnf')).toContain('dnf failed: Error: the key was not imported');
});

test('the pomodoro timer runs through a restart of the bar, and rings while the bar is hidden', async ({
  session,
}) => {
  await install(session, 'pomodoro');
  chmodSync(session.write('tools/notify-send', '#!/bin/sh\necho "$2" >>~/rung'), 0o755);
  session.write('rung', '');
  session.env.PATH = `${session.home}/tools:${session.env.PATH}`;
  const block = { type: 'pomodoro', short_break: 0.02, format: '%phase %left %running' };
  const act = (action) => session.lintel('msg', 'action', 'pomodoro', action);
  let status = statusOf(session, block);
  await expect.poll(status.texts).toEqual(['Work 25 min no']);
  await act('toggle');
  await expect.poll(status.texts).toEqual(['Work 24 min yes']);
  status.child.kill();
  await status.exit;

  status = statusOf(session, block);
  await expect.poll(() => status.texts()[0]).toMatch(/^Work 2\d min yes/);
  await act('skip');
  await expect.poll(status.texts).toEqual(['Break 0 min no']);
  await act('toggle');
  // As i3bar does when it hides.
  status.child.kill('SIGSTOP');
  await expect.poll(() => readFileSync(join(session.home, 'rung'), 'utf8')).toBe('Back to work.\n');
  status.child.kill('SIGCONT');
  await expect.poll(status.texts).toEqual(['Work 25 min no']);
});
