import { expect, test } from 'vitest';
import { sessionSocket, systemSocket } from './address';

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

test.for([
  [undefined, undefined, '/var/run/dbus/system_bus_socket'],
  [undefined, '/tree', undefined],
  ['unix:path=/mock', '/tree', '/mock'],
  ['disabled:', undefined, undefined],
])('the system bus at %s under the sysroot %s is %s', ([address, sysroot, socket]) => {
  expect(systemSocket({ DBUS_SYSTEM_BUS_ADDRESS: address }, sysroot)).toBe(socket);
});

test("a test cannot reach this machine's buses", () => {
  expect(sessionSocket(process.env)).toMatch(/^\/nonexistent\//);
  expect(systemSocket(process.env, undefined)).toMatch(/^\/nonexistent\//);
});
