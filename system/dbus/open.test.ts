import { spawn } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { tmpdir } from 'node:os';
import { expect, onTestFinished, test } from 'vitest';
import { openSessionBus, sessionSocket } from './open';

test.for([
  ['unix:path=/run/a,guid=1', '/run/a'],
  ['unix:guid=1,path=/run/user%40host/my%20bus', '/run/user@host/my bus'],
  ['unix:abstract=/tmp/dbus-x,guid=1', '\0/tmp/dbus-x'],
  ['autolaunch:;unix:path=/a;unix:path=/b', '/a'],
  ['unixexec:path=/bin/true', '/runtime/bus'],
  ['disabled:', '/runtime/bus'],
  [undefined, '/runtime/bus'],
])('the socket of %s', ([address, socket]) => {
  expect(sessionSocket({ DBUS_SESSION_BUS_ADDRESS: address, XDG_RUNTIME_DIR: '/runtime' })).toBe(socket);
});

test('without a session there is no socket', () => expect(sessionSocket({})).toBeUndefined());

test.for(['path', 'abstract'])('a real bus is reached by its %s', async (kind) => {
  const listen = `--address=unix:${kind}=${tmpdir()}/bus%20${randomUUID()}`;
  const daemon = spawn('dbus-daemon', ['--session', '--nofork', '--print-address', listen]);
  onTestFinished(() => void daemon.kill());
  const [address] = await once(daemon.stdout, 'data');
  const bus = openSessionBus({ DBUS_SESSION_BUS_ADDRESS: String(address).trim() })!;
  expect(await bus.listNames()).toContain('org.freedesktop.DBus');
  await bus.close();
});

test('an abstract socket that nobody listens on is no session', () => {
  expect(openSessionBus({ DBUS_SESSION_BUS_ADDRESS: `unix:abstract=${randomUUID()}` })).toBeUndefined();
});
