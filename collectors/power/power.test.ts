import { readFileSync } from 'node:fs';
import { expect, onTestFinished, test, vi } from 'vitest';
import { LOGIND, LOGIND_SESSION, startLogind } from '../../e2e/testbed/power-services';
import { XConnection } from '../../system/x11/connection';
import { privateBuses } from '../testing/buses';
import { useDesktop } from '../desktop/testing/desktop';
import { power } from '.';

test('it offers what logind allows, names what holds the machine up, and passes requests on', async () => {
  const { session, watch } = await privateBuses();
  const logind = await startLogind(session, {
    CanHibernate: 'na',
    CanReboot: 'challenge',
    CanPowerOff: 'no',
  });
  const probe = watch(power);
  await logind.setInhibitors(
    ['shutdown:sleep:idle', 'Backup', 'Copying', 'block'],
    ['sleep', 'xss-lock', 'Lock screen first', 'delay'],
    ['handle-lid-switch', 'Me', 'Docked', 'block'],
  );
  await expect
    .poll(() => probe.latest?.value)
    .toEqual({
      can: { suspend: true, hibernate: false, restart: true, shutDown: false },
      inhibitors: [{ program: 'Backup', reason: 'Copying', against: ['sleep', 'shutdown'] }],
    });

  await expect(probe.act({ type: 'hibernate' })).rejects.toThrow('Backup is busy: Copying');
  for (const type of ['suspend', 'hibernate', 'restart', 'shutDown']) await probe.act({ type, isSure: true });
  expect(await logind.requests()).toEqual(
    ['Suspend', 'Hibernate', 'Reboot', 'PowerOff'].map((name) => [name, true]),
  );

  const refusal = "raise dbus.exceptions.DBusException('Access denied')";
  await logind.call(LOGIND.path, 'AddMethod', 'sssss', LOGIND.interface, 'Reboot', 'b', '', refusal);
  await expect(probe.act({ type: 'restart', isSure: true })).rejects.toThrow('Access denied');
  await logind.stop();
  await expect.poll(() => probe.latest.status).toBe('absent');
  await expect(probe.act({ type: 'suspend' })).rejects.toThrow('org.freedesktop.login1 is not running');
});

test('what the user has confirmed goes past the inhibitors of systemd 257, and nothing else does', async () => {
  const { session, watch } = await privateBuses();
  const logind = await startLogind(session);
  await logind.setInhibitors(['shutdown:sleep', 'Backup', 'Copying', 'block']);
  await logind.enforceInhibitors();
  const probe = watch(power);
  await expect(probe.act({ type: 'suspend' })).rejects.toThrow('Backup is busy');
  for (const type of ['suspend', 'hibernate', 'restart', 'shutDown']) await probe.act({ type, isSure: true });
  expect((await logind.requests()).map(([method]) => method)).toEqual(
    ['Suspend', 'Hibernate', 'Reboot', 'PowerOff'].map((name) => `${name}WithFlags`),
  );
});

/** The only programs are these scripts, and there is no display, so that the real screen never locks. */
async function withLockers(scripts: Record<string, string>) {
  const { session, watch } = await privateBuses();
  const logind = await startLogind(session);
  for (const [name, script] of Object.entries(scripts))
    session.write(`lockers/${name}`, `#!/bin/sh\necho ${name} >> ${session.home}/ran\n${script}`);
  const probe = watch(power);
  onTestFinished(() => void vi.unstubAllEnvs());
  vi.stubEnv('DISPLAY', undefined).stubEnv('WAYLAND_DISPLAY', undefined);
  const ran = session.write('ran', '');
  return {
    logind,
    lock() {
      vi.stubEnv('PATH', `${session.home}/lockers`);
      return probe.act({ type: 'lock' });
    },
    ran: () => readFileSync(ran, 'utf8'),
  };
}

test('with nobody listening to logind, the first locker that works is run, once', async () => {
  const { lock, ran } = await withLockers({ i3lock: 'exit 1', slock: '', 'xscreensaver-command': '' });
  await Promise.all([lock(), lock()]);
  expect(ran()).toBe('i3lock\nslock\n');
});

test.for([
  [{}, 'no locker is installed'],
  [{ slock: 'exit 1' }, 'slock failed'],
] as const)('a screen that did not lock is an error: %j', async ([scripts, cause]) => {
  const { lock } = await withLockers(scripts);
  await expect(lock()).rejects.toThrow(`the screen did not lock: ${cause}`);
});

test('no locker is run after a listener has told logind that it locked', async () => {
  const { lock, ran, logind } = await withLockers({ i3lock: '' });
  const session = 'org.freedesktop.login1.Session';
  await logind.define(LOGIND_SESSION, session, 'Lock', `self.Set('${session}', 'LockedHint', True)`);
  await lock();
  expect(ran()).toBe('');
});

test('no locker is run after a listener has taken the keyboard and the pointer', async () => {
  const { lock, ran } = await withLockers({ i3lock: '' });
  await useDesktop({ windowManager: 'none' });
  const x = await XConnection.open();
  await x.ask((done) => x.client.GrabKeyboard(x.root, false, 0, 1, 1, done));
  // A key binding alone holds the keyboard too.
  await lock();
  await x.ask((done) => x.client.GrabPointer(x.root, false, 0, 1, 1, 0, 0, 0, done));
  await lock();
  x.client.terminate();
  expect(ran()).toBe('i3lock\n');
});
