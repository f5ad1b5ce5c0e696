import { expect, test } from 'vitest';
import { LOGIND, LOGIND_SESSION, startLogind } from '../../e2e/testbed/power-services';
import { privateBuses } from '../testing/buses';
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

  for (const type of ['lock', 'suspend', 'hibernate', 'restart', 'shutDown']) await probe.act({ type });
  expect(await logind.calls(LOGIND_SESSION)).toEqual([['Lock']]);
  expect(await logind.requests()).toEqual(
    ['Suspend', 'Hibernate', 'Reboot', 'PowerOff'].map((name) => [name, true]),
  );

  const refusal = "raise dbus.exceptions.DBusException('Access denied')";
  await logind.call(LOGIND.path, 'AddMethod', 'sssss', LOGIND.interface, 'Reboot', 'b', '', refusal);
  await expect(probe.act({ type: 'restart' })).rejects.toThrow('Access denied');
  await logind.stop();
  await expect.poll(() => probe.latest.status).toBe('absent');
  await expect(probe.act({ type: 'suspend' })).rejects.toThrow('org.freedesktop.login1 is not running');
});
