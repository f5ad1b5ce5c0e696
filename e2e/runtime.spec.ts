import { once } from 'node:events';
import { createServer, type RequestListener } from 'node:http';
import type { AddressInfo } from 'node:net';
import { until, type Session } from './testbed';
import { expect, test as base } from './fixtures';
import { cached, installBesideFakeRelease, standIn, ZIP_NAME } from './testbed/release';

const test = base.extend<{ mirror: (session: Session, listener: RequestListener) => void }>({
  mirror: async ({}, use) => {
    const server = createServer().listen(0, '127.0.0.1');
    await once(server, 'listening');
    await use((session, listener) => {
      session.env.ELECTRON_MIRROR = `http://127.0.0.1:${(server.address() as AddressInfo).port}/mirror`;
      server.on('request', listener);
    });
    server.close().closeAllConnections();
  },
});

test('the official release is downloaded once, through a redirect, and can be run', async ({
  session,
  mirror,
}) => {
  const zip = await installBesideFakeRelease(session);
  const paths: string[] = [];
  mirror(session, ({ url }, response) => {
    paths.push(url!);
    if (url === '/asset') response.end(zip);
    else response.writeHead(302, { location: '/asset' }).end();
  });
  const { status, stdout, stderr } = await session.lintel('runtime', 'install');
  expect([status, stdout]).toEqual([0, `${session.home}/.cache/lintel/electron-45.0.0/electron\n`]);
  expect(stderr).toMatch(/\[=+\] 100%/);
  expect(await session.run(stdout.trim())).toBe('v45.0.0');
  expect(cached(session)).toEqual(['electron-45.0.0']);

  expect((await session.lintel('runtime', 'install')).stderr).toContain('already installed');
  expect(paths).toEqual([`/mirror/v45.0.0/${ZIP_NAME}`, '/asset']);
});

test('a download that does not start is explained, and the old runtime stays in use', async ({
  session,
  mirror,
}) => {
  const needsLibrary = `${standIn('45.0.0')}[ -e ~/libnss3.so ] && exit
    echo "electron: error while loading shared libraries: libnss3.so: cannot open" >&2; exit 127`;
  const zip = await installBesideFakeRelease(session, needsLibrary);
  mirror(session, (_, response) => response.end(zip));
  session.write('.cache/lintel/electron-44.0.0/electron', standIn('44.0.0'));
  const { status, stderr } = await session.lintel('runtime', 'install');
  expect(status).toBe(1);
  expect(stderr).toMatch(/will use \S+electron-44.0.0.*\n.*needs the library libnss3.so.*\nFix: .*apt-get/);
  expect((await session.lintel('doctor')).stdout).toMatch(/Electron +44\.0\.0/);

  session.write('libnss3.so', '');
  expect((await session.lintel('runtime', 'install')).status).toBe(0);
  expect(cached(session)).toEqual(['electron-45.0.0']);
  session.write('.cache/lintel/electron-44.0.0/electron', standIn('44.0.0'));
  expect((await session.lintel('doctor')).stdout).toMatch(/Electron +45\.0\.0/);
});

const badDownloads: Record<string, [RequestListener, RegExp]> = {
  'is another file': [(_, response) => response.end('<html>Log in</html>'), /SHA-256 .* not the pinned/],
  'is not there': [(_, response) => response.writeHead(404).end(), /HTTP status 404\n.*--from-registry/],
  'breaks off': [
    (_, response) => response.writeHead(200, { 'content-length': 999 }).write('PK', () => response.destroy()),
    /could not download Electron/,
  ],
};

for (const [what, [listener, message]] of Object.entries(badDownloads)) {
  test(`a download that ${what} installs nothing`, async ({ session, mirror }) => {
    await installBesideFakeRelease(session);
    mirror(session, listener);
    expect(await session.lintel('runtime', 'install')).toEqual({
      status: 1,
      stdout: '',
      stderr: expect.stringMatching(message),
    });
    expect(cached(session)).toEqual([]);
  });
}

test('Ctrl+C during a download leaves nothing behind', async ({ session, mirror }) => {
  await installBesideFakeRelease(session);
  let isAsked = false;
  mirror(session, () => (isAsked = true));
  const child = session.spawn('lintel', ['runtime', 'install']);
  await until('the request', () => isAsked);
  child.kill('SIGINT');
  expect(await once(child, 'exit')).toEqual([null, 'SIGINT']);
  expect(cached(session)).toEqual([]);
});

test('a registry package with another hash is refused', async ({ session }) => {
  session.write('bin/npm', '#!/bin/sh\necho other > other.tgz; echo other.tgz');
  const { status, stderr } = await session.lintel('runtime', 'install', '--from-registry');
  expect([status, stderr]).toEqual([1, expect.stringContaining('not the pinned')]);
  expect(cached(session)).toEqual([]);
});

test('Electron is looked for in the stated order', async ({ startDesktop }) => {
  const desktop = await startDesktop({ windowManager: 'none' });
  await installBesideFakeRelease(desktop);
  const found = async () => /Electron +(\d+)\./.exec((await desktop.lintel('doctor')).stdout)?.[1];
  const fromLastToFirst = [
    ['bin/electron', '34'],
    ['.cache/lintel/electron-45.0.0/electron', '45'],
    ['.cache/lintel/electron-100.0.0/electron', '100'],
    ['app/node_modules/electron/dist/electron', '36'],
  ] as const;
  for (const [path, major] of fromLastToFirst) {
    desktop.write(path, standIn(`${major}.0.0`));
    expect(await found()).toBe(major);
  }
  desktop.env.LINTEL_ELECTRON = desktop.write('mine', standIn('37.0.0'));
  expect(await found()).toBe('37');
});
