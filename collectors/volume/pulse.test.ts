import { once } from 'node:events';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import fc from 'fast-check';
import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { openSystem } from '../../system/system';
import { changedChannels } from './mixer';
import { parseServers, parseSetting, readCookie, socketPaths } from './pulse-address';
import { openPulseMixer } from '.';

let home: string;
const configure = (text: string) => writeFileSync(join(home, '.config/pulse/client.conf'), text);

beforeEach(() => {
  home = mkdtempSync(join(tmpdir(), 'pulse-'));
  mkdirSync(join(home, '.config/pulse'), { recursive: true });
  configure('');
});
afterEach(() => {
  vi.unstubAllEnvs();
  rmSync(home, { recursive: true });
});

test('the socket is looked for where libpulse looks', () => {
  const env = { HOME: home, XDG_RUNTIME_DIR: '/run/user/7' };
  expect(socketPaths(env)).toEqual(['/run/user/7/pulse/native', '/run/pulse/native']);
  expect(socketPaths({ ...env, PULSE_RUNTIME_PATH: '/own' })[0]).toBe('/own/native');
  configure('; default-server = /commented\ndefault-server = unix:/configured # why\r\n');
  expect(socketPaths(env)).toEqual(['/configured']);
  expect(socketPaths({ ...env, PULSE_SERVER: '{0123}unix:/a tcp:localhost /b' })).toEqual(['/a', '/b']);
  expect(() => socketPaths({ ...env, PULSE_SERVER: '4713' })).toThrow('is on the network');
});

test('the cookie is the named one, the usual one, or zeros', () => {
  expect(readCookie({ HOME: home })).toEqual(Buffer.alloc(256));
  writeFileSync(join(home, '.config/pulse/cookie'), Buffer.alloc(256, 1));
  writeFileSync(join(home, 'named'), Buffer.alloc(256, 2));
  writeFileSync(join(home, 'short'), 'short');
  expect(readCookie({ HOME: home })[0]).toBe(1);
  expect(readCookie({ HOME: home, PULSE_COOKIE: join(home, 'named') })[0]).toBe(2);
  expect(readCookie({ HOME: home, PULSE_COOKIE: join(home, 'short') })).toEqual(Buffer.alloc(256));
});

test('any setting gives only absolute paths', () => {
  const word = fc.oneof(
    fc.constantFrom('default-server', '=', ' ', '\n', 'unix:', '/', '{', '}', '#'),
    fc.string(),
  );
  const property = fc.property(fc.array(word), (words) => {
    const servers = parseServers(parseSetting(`default-server=${words.join('')}`, 'default-server') ?? '');
    expect(servers.filter((path) => !path.startsWith('/'))).toEqual([]);
  });
  fc.assert(property, { seed: 1, numRuns: 500 });
});

test('a server that answers with garbage and hangs up is no server', async () => {
  let answer: Uint8Array;
  const server = createServer((socket) =>
    socket.on('error', () => {}).once('data', () => socket.end(answer)),
  );
  await once(server.listen(join(home, 'native')), 'listening');
  vi.stubEnv('HOME', home);
  vi.stubEnv('PULSE_SERVER', join(home, 'native'));
  const mixer = openPulseMixer(openSystem(), undefined, () => {});
  const framed = (body: Uint8Array) =>
    Buffer.concat([Buffer.of(0, 0, 0, body.length), Buffer.alloc(4, 0xff), Buffer.alloc(12), body]);
  const bytes = fc.uint8Array({ maxLength: 60, size: 'max' });
  const property = fc.asyncProperty(fc.oneof(bytes, bytes.map(framed)), async (garbage) => {
    answer = garbage;
    expect(await mixer.read()).toEqual({ status: 'absent', reason: 'no sound server' });
  });
  await fc.assert(property, { seed: 1 }).finally(() => (mixer.close(), server.close()));
});

test.for([
  [[3], 'step', -5, [0]],
  [[98], 'step', 5, [100]],
  [[130], 'step', 5, [130]],
  [[130], 'step', -5, [125]],
  [[0], 'set', 900, [100]],
  [[0, 60], 'step', 5, [0, 70]],
  [[0, 60], 'set', 100, [0, 100]],
  [[60, 120], 'step', 5, [60, 120]],
])('the channels %j after %s %i are %j', ([percents, type, percent, expected], { task }) => {
  expect(changedChannels(task.name, percents, 'mean', { type, percent })).toEqual(expected);
});

test('a volume must be a number', () => {
  expect(() => changedChannels('', [0], 'mean', { type: 'set', percent: NaN })).toThrow('not a volume');
});
