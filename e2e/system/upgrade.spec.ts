import { cpSync, existsSync, rmSync, symlinkSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { AS_USER, giveHomeToUser, signalAll, type Session } from '../testbed';
import { expect, test } from '../fixtures';
import { cached, installBesideFakeRelease, standIn } from '../testbed/release';

const place = (version: string) => `.cache/lintel/electron-${version}/electron`;
const inUse = async (session: Session) =>
  /Electron +(\d\S+), /.exec((await session.lintel('doctor')).stdout)?.[1];

/** Release 45.0.0 is in the cache already, so nothing is downloaded. */
async function withCached(session: Session, ...versions: string[]) {
  await installBesideFakeRelease(session);
  for (const version of ['45.0.0', ...versions]) session.write(place(version), standIn(version));
}

function copyRealElectron(session: Session, electron: string, version: string) {
  cpSync(dirname(electron), join(session.home, dirname(place(version))), { recursive: true });
}

test('the newest cached Electron is used', async ({ session }) => {
  await withCached(session);
  for (const version of ['45.8.2', '45.10.0', '46.0.0-beta.9', '46.0.0-beta.10', '46.0.0']) {
    session.write(place(version), standIn(version));
    expect(await inUse(session)).toBe(version);
  }
});

test('older runtimes are removed, and nothing else', async ({ session }) => {
  await withCached(session, '9.0.0', '44.10.0', '45.0.0-beta.2', '45.0.1', '100.0.0', 'mine');
  session.write('own-build/electron', standIn('40.0.0'));
  symlinkSync(join(session.home, 'own-build'), join(session.home, dirname(place('40.0.0'))));
  const { status, stderr } = await session.lintel('runtime', 'install');
  expect([status, stderr]).toEqual([0, expect.stringContaining('removed Electron 44.10.0')]);
  expect(stderr).toContain(`the bar will use ${session.home}/${place('100.0.0')}`);
  expect(cached(session)).toEqual(['100.0.0', '45.0.0', '45.0.1', 'mine'].map((name) => `electron-${name}`));
  expect(existsSync(join(session.home, 'own-build/electron'))).toBe(true);
});

test('the runtime that LINTEL_ELECTRON names is kept', async ({ session }) => {
  await withCached(session, '44.0.0');
  session.env.LINTEL_ELECTRON = place('44.0.0');
  expect((await session.lintel('runtime', 'install')).stderr).toContain(
    'kept Electron 44.0.0: LINTEL_ELECTRON',
  );
  expect(cached(session)).toHaveLength(2);
});

test('the runtime of a running bar is kept until that bar has ended', async ({ startDesktop }) => {
  const desktop = await startDesktop({ i3Config: 'bar {\ni3bar_command true\n}' });
  copyRealElectron(desktop, desktop.env.LINTEL_ELECTRON, '33.0.0');
  await installBesideFakeRelease(desktop);
  desktop.spawn('lintel', ['--bar_id=bar-0']);
  await expect.poll(async () => (await desktop.docks()).map((dock) => dock.windowClass)).toEqual(['lintel']);

  desktop.write(place('45.0.0'), standIn('45.0.0'));
  expect((await desktop.lintel('runtime', 'install')).stderr).toMatch(/kept Electron 33.0.0: process \d+/);
  expect(cached(desktop)).toEqual(['electron-33.0.0', 'electron-45.0.0']);

  signalAll(desktop.processes('lintel'), 'SIGTERM');
  await expect
    .poll(async () => (await desktop.lintel('runtime', 'install')).stderr)
    .toContain('removed Electron 33.0.0');
  expect(cached(desktop)).toEqual(['electron-45.0.0']);
});

test('a restricted sandbox is explained, with no display, for a runtime that was there', async ({
  session,
}) => {
  const electron = session.env.LINTEL_ELECTRON;
  await withCached(session, '44.0.0');
  copyRealElectron(session, electron, '45.0.0');
  // A user who may make no further user namespace, which is what Ubuntu 24.04 leaves to Chromium.
  const restrict = `echo 1 > /proc/sys/user/max_user_namespaces
    unshare --map-user=1000 --map-group=1000 lintel runtime install 2>&1; echo "status $?"`;
  const helper = join(session.home, dirname(place('45.0.0')), 'chrome-sandbox');
  const output = await session.run('unshare', '--map-root-user', 'sh', '-c', restrict);
  expect(output).toMatch(/already installed\n.*sandbox cannot start.*Ubuntu 24.04[^]*status 1$/);
  expect(output).toContain(`Fix: sudo chown root:root ${helper} && sudo chmod 4755 ${helper}\n`);
  expect(cached(session)).toHaveLength(2);

  await giveHomeToUser(session);
  await session.run('sh', '-c', `${AS_USER} lintel runtime install`);
  expect(cached(session)).toEqual(['electron-45.0.0']);
});

test('a cache on a noexec filesystem is explained', async ({ session }) => {
  await withCached(session);
  const script = 'mount --bind -o noexec .cache .cache && ! lintel runtime install 2>&1';
  expect(await session.run('unshare', '-rm', 'sh', '-c', script)).toMatch(
    /may not be executed\nFix: .*noexec/,
  );
});

test('a package with its own Electron has that one probed', async ({ session }) => {
  await installBesideFakeRelease(session);
  rmSync(join(session.home, 'app/node_modules/electron/checksums.json'));
  const own = session.write('app/node_modules/electron/dist/electron', standIn('45.0.0'));
  expect(await session.lintel('runtime', 'install')).toEqual({
    status: 0,
    stdout: `${own}\n`,
    stderr: expect.stringContaining('nothing to install'),
  });
  session.write(own, '#!/bin/sh\nexit 3');
  expect(await session.lintel('runtime', 'install')).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('exit status 3'),
  });
});

test('the doctor does not vouch for a sandbox that is turned off', async ({ session }) => {
  await withCached(session);
  await giveHomeToUser(session);
  const report = await session.run('sh', '-c', `ELECTRON_DISABLE_SANDBOX=1 ${AS_USER} lintel doctor || true`);
  expect(report).toMatch(/note +Electron .*no sandbox\n +Fix: unset ELECTRON_DISABLE_SANDBOX/);
});
