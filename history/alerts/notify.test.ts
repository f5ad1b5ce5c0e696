import { expect, test } from 'vitest';
import { privateBuses, scriptedService } from '../../collectors/testing/buses';
import { openBuses } from '../../system/dbus/buses';
import { notify } from './notify';

const NOTIFICATION = { summary: 'Disk nearly full', body: '/<b>&', icon: 'drive-harddisk', critical: false };

test.for([
  [['body-markup'], '/&lt;b&gt;&amp;'],
  [['body'], '/<b>&'],
])('a daemon with the capabilities %j is sent %s', async ([capabilities, expected]) => {
  const { session, system } = await privateBuses();
  const bodies = [];
  await scriptedService(session.env.DBUS_SESSION_BUS_ADDRESS, 'org.freedesktop.Notifications', (call) =>
    call.member === 'Notify' ? ['u', bodies.push(call.body[4])] : ['as', capabilities],
  );
  await notify(system.buses.session, NOTIFICATION);
  expect(bodies).toEqual([expected]);
});

test('a notification is replaced and closed by its id, and stays away once it is dismissed', async () => {
  const { session, system } = await privateBuses();
  const calls = [];
  const NAME = 'org.freedesktop.Notifications';
  const daemon = await scriptedService(session.env.DBUS_SESSION_BUS_ADDRESS, NAME, ({ member, body }) => {
    if (member === 'GetCapabilities') return ['as', []];
    calls.push(member === 'Notify' ? `${body[1]} ${body[4]}` : `close ${body[0]}`);
    return ['u', body[1] || calls.length];
  });
  const at = (percent) => ({ ...NOTIFICATION, body: `${percent}%`, percent });
  const dismissed = await notify(system.buses.session, at(9));
  daemon.signal('/org/freedesktop/Notifications', NAME, 'NotificationClosed', 'uu', [1, 2]);
  const kept = await notify(system.buses.session, at(5));
  for (const percent of [5, 4, 4]) for (const sent of [dismissed, kept]) sent.update(at(percent));
  for (const sent of [dismissed, kept]) sent.close();
  await expect.poll(() => calls).toEqual(['0 9%', '0 5%', '2 4%', 'close 2']);
});

test('without a session bus, the error says so', () =>
  expect(notify(openBuses({}).session, NOTIFICATION)).rejects.toThrow('there is no D-Bus session bus'));

test.for([
  ['ActionInvoked', 'us', 'cancel', true],
  ['NotificationClosed', 'uu', 2, true],
  ['NotificationClosed', 'uu', 1, false],
  ['ActivationToken', 'us', 'token', false],
] as const)('%s (%s) with %s cancels: %s', async ([member, signature, detail, cancels]) => {
  const { session, system } = await privateBuses();
  const NAME = 'org.freedesktop.Notifications';
  let ids = 0;
  const daemon = await scriptedService(session.env.DBUS_SESSION_BUS_ADDRESS, NAME, (call) =>
    call.member === 'Notify' ? ['u', ++ids] : ['as', []],
  );
  const cancelled = [];
  for (const id of [1, 2]) await notify(system.buses.session, NOTIFICATION, () => cancelled.push(id));
  daemon.signal('/org/freedesktop/Notifications', NAME, member, signature, [1, detail]);
  daemon.signal('/org/freedesktop/Notifications', NAME, 'NotificationClosed', 'uu', [2, 2]);
  await expect.poll(() => cancelled).toEqual(cancels ? [1, 2] : [2]);
});
