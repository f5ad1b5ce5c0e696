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

test('without a session bus, the error says so', () =>
  expect(notify(openBuses({}).session, NOTIFICATION)).rejects.toThrow('there is no D-Bus session bus'));
