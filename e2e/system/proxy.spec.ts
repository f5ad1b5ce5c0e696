import { once } from 'node:events';
import { readFileSync, rmSync } from 'node:fs';
import * as http from 'node:http';
import * as https from 'node:https';
import type { AddressInfo } from 'node:net';
import { join } from 'node:path';
import { until, type Session } from '../testbed';
import { expect, test as base } from '../fixtures';
import { cached, installBesideFakeRelease, standIn, ZIP_NAME } from '../testbed/release';

async function listen(server: http.Server): Promise<string> {
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return `127.0.0.1:${(server.address() as AddressInfo).port}`;
}

async function unusedAddress(): Promise<string> {
  const server = http.createServer();
  const address = await listen(server);
  await once(server.close(), 'close');
  return address;
}

async function makeCertificate(session: Session) {
  const flags = `req -x509 -newkey ec -pkeyopt ec_paramgen_curve:prime256v1 -nodes -subj /CN=mirror
    -addext subjectAltName=IP:127.0.0.1 -keyout key.pem -out cert.pem`;
  await session.run('openssl', ...flags.split(/\s+/));
  session.env.NODE_EXTRA_CA_CERTS = join(session.home, 'cert.pem');
  return {
    key: readFileSync(join(session.home, 'key.pem')),
    cert: readFileSync(session.env.NODE_EXTRA_CA_CERTS),
  };
}

async function startTinyproxy(session: Session, ...settings: string[]) {
  const address = await unusedAddress();
  const lines = [`Port ${address.split(':')[1]}`, 'Listen 127.0.0.1', 'LogLevel Info', 'LogFile "proxy.log"'];
  session.spawn('tinyproxy', [
    '-d',
    '-c',
    session.write('proxy.conf', [...lines, ...settings, ''].join('\n')),
  ]);
  const log = () => readFileSync(join(session.home, 'proxy.log'), 'utf8');
  await until('the proxy', () => log().includes('Accepting connections'));
  const requests = () =>
    [...log().matchAll(/Request \(file descriptor \d+\): (\S+ \S+)/g)].map(([, line]) => line);
  return { address, requests };
}

/** Like GitHub, `secure` redirects to another server, `assets`. `plain` serves the file itself, without TLS. */
const test = base.extend<{
  onElectronsNode: boolean;
  mirror: { secure: string; assets: string; plain: string; headers: http.IncomingHttpHeaders[] };
}>({
  onElectronsNode: [false, { option: true }],
  mirror: async ({ session, onElectronsNode }, use) => {
    const electron = session.env.LINTEL_ELECTRON;
    const zip = await installBesideFakeRelease(session);
    if (onElectronsNode) {
      rmSync(join(session.home, 'bin/lintel'));
      session.write(
        'bin/lintel',
        `#!/bin/sh\nELECTRON_RUN_AS_NODE=1 exec '${electron}' app/dist/lintel.cjs "$@"`,
      );
    }
    const certificate = await makeCertificate(session);
    const servers = [https.createServer(certificate), https.createServer(certificate), http.createServer()];
    const [secure, assets, plain] = await Promise.all(servers.map(listen));
    const headers: http.IncomingHttpHeaders[] = [];
    for (const server of servers) {
      server.on('request', (request, response) => {
        headers.push(request.headers);
        if (server === servers[0]) response.writeHead(302, { location: `https://${assets}/asset` }).end();
        else response.end(zip);
      });
    }
    session.env.ELECTRON_MIRROR = `https://${secure}`;
    await use({ secure, assets, plain, headers });
    for (const server of servers) server.close().closeAllConnections();
  },
});

async function install(session: Session, env: Record<string, string>) {
  Object.assign(session.env, env);
  const result = await session.lintel('runtime', 'install');
  expect(result.stdout + result.stderr).not.toMatch(/alice|secret/);
  return result;
}

for (const onElectronsNode of [false, true]) {
  test.describe(onElectronsNode ? "on Electron's Node" : 'on Node', () => {
    test.use({ onElectronsNode });

    test('the download and its redirect go through HTTPS_PROXY, with its login', async ({
      session,
      mirror,
    }) => {
      session.write('.cache/lintel/electron-44.0.0/electron', standIn('44.0.0'));
      session.write('.cache/lintel/electron-44.0.0/resources/default_app.asar', 'an archive');
      const proxy = await startTinyproxy(session, 'BasicAuth alice top-secret');
      const result = await install(session, { HTTPS_PROXY: `http://alice:top%2Dsecret@${proxy.address}` });
      expect(result).toMatchObject({ status: 0, stderr: expect.not.stringContaining('Warning') });
      expect(proxy.requests()).toEqual([`CONNECT ${mirror.secure}`, `CONNECT ${mirror.assets}`]);
      expect(JSON.stringify(mirror.headers)).not.toContain('authorization');
      expect(cached(session)).toEqual(['electron-45.0.0']);
      expect(await session.run('cat', '.cache/lintel/electron-45.0.0/resources/default_app.asar')).toBe(
        'an archive',
      );
    });

    test('an http mirror is reached through HTTP_PROXY, with no tunnel', async ({ session, mirror }) => {
      const proxy = await startTinyproxy(session, 'ConnectPort 443', 'BasicAuth alice secret');
      const env = {
        ELECTRON_MIRROR: `http://${mirror.plain}`,
        HTTP_PROXY: `http://alice:secret@${proxy.address}`,
      };
      expect(await install(session, env)).toMatchObject({ status: 0 });
      expect(proxy.requests()).toEqual([`GET http://${mirror.plain}/v45.0.0/${ZIP_NAME}`]);
    });
  });
}

const routes = {
  'https_proxy wins over HTTPS_PROXY': [(proxy, dead) => ({ https_proxy: proxy, HTTPS_PROXY: dead }), 2],
  'an empty https_proxy hides nothing': [(proxy) => ({ https_proxy: '', HTTPS_PROXY: proxy }), 2],
  'http_proxy alone serves https too': [(proxy) => ({ http_proxy: proxy }), 2],
  'NO_PROXY skips the proxy': [(proxy) => ({ HTTPS_PROXY: proxy, NO_PROXY: 'localhost, 127.0.0.1' }), 0],
  'no_proxy=* skips the proxy': [(proxy) => ({ HTTPS_PROXY: proxy, no_proxy: '*' }), 0],
  'NO_PROXY for another host does not': [(proxy) => ({ HTTPS_PROXY: proxy, NO_PROXY: 'localhost' }), 2],
} as const;

for (const [what, [env, tunnels]] of Object.entries(routes)) {
  test(what, async ({ session, mirror }) => {
    const proxy = await startTinyproxy(session);
    expect(await install(session, env(proxy.address, await unusedAddress()))).toMatchObject({ status: 0 });
    expect([proxy.requests().length, mirror.headers.length]).toEqual([tunnels, 2]);
  });
}

test("a mirror's login goes to that mirror alone", async ({ session, mirror }) => {
  const result = await install(session, { ELECTRON_MIRROR: `https://alice:secret%2F@${mirror.secure}` });
  expect(result).toMatchObject({ status: 0 });
  expect(mirror.headers.map((each) => each.authorization)).toEqual([
    `Basic ${btoa('alice:secret/')}`,
    undefined,
  ]);
});

test('a failure names the proxy, and nothing goes around it', async ({ session, mirror }) => {
  const { address } = await startTinyproxy(session, 'BasicAuth alice secret');
  const dead = await unusedAddress();
  const malformed = 'HTTPS_PROXY is not a URL of the form';
  const failures = {
    [`http://${address}`]: `the proxy answered with HTTP status 407\nHTTPS_PROXY names the proxy http://${address}.`,
    [`http://alice:no-secret@${address}`]: 'the proxy answered with HTTP status 40',
    [`http://alice:secret@${dead}`]: `ECONNREFUSED ${dead}\nHTTPS_PROXY names the proxy http://${dead}.`,
    [`http://alice:secret/1@${address}`]: malformed,
    [`http://alice:secret%@${address}`]: malformed,
    [`http://localhost:1/secret@${address}`]: malformed,
    [`ftp://alice:secret@${address}`]: malformed,
  };
  for (const [HTTPS_PROXY, message] of Object.entries(failures)) {
    expect(await install(session, { HTTPS_PROXY })).toMatchObject({
      status: 1,
      stderr: expect.stringContaining(message),
    });
  }
  expect([mirror.headers, cached(session)]).toEqual([[], []]);
});

test('a certificate is checked behind a proxy too', async ({ session, mirror }) => {
  const proxy = await startTinyproxy(session);
  delete session.env.NODE_EXTRA_CA_CERTS;
  const { status, stderr } = await install(session, { HTTPS_PROXY: proxy.address });
  expect([status, mirror.headers]).toEqual([1, []]);
  expect(stderr).toMatch(/self.signed certificate[^]*NODE_EXTRA_CA_CERTS/);
});
