import { expect, test } from 'vitest';
import { startDunst } from '../../e2e/testbed/dunst';
import { variants } from '../../e2e/testbed/mock-service';
import { startXServer } from '../../e2e/testbed/services';
import { absent, ok } from '../reading';
import { privateBuses, scriptedService } from '../testing/buses';
import { notifications } from '.';
import { DUNST } from './dunst';
import { notificationHistory } from './history';
import { plainBody } from './text';

const NAME = 'org.freedesktop.Notifications';

test('the real dunst is followed, though it announces no counts', async () => {
  const { session, watch } = await privateBuses();
  session.env.DISPLAY = await startXServer(session, { width: 640, height: 480 }, false);
  await startDunst(session);
  const [probe, history] = [watch(notifications), watch(notificationHistory)];
  const becomes = (value) => expect.poll(() => probe.latest).toEqual(ok(value));
  await becomes({ paused: false, waiting: 0 });
  await session.run('dunstctl', 'set-paused', 'true');
  await becomes({ paused: true, waiting: 0 });
  const before = Date.now();
  await session.run('notify-send', '-a', 'Mail', '<b>One</b>', '<b>Tom</b> &amp; Jerry');
  const after = Date.now();
  await becomes({ paused: true, waiting: 1 });
  await probe.act({ type: 'pause', on: 'toggle' });
  await becomes({ paused: false, waiting: 0 });

  await session.run('dunstctl', 'close');
  await history.tick();
  const recent = () => history.latest.value.recent;
  await expect.poll(recent).toMatchObject([{ program: 'Mail', summary: '<b>One</b>', body: 'Tom & Jerry' }]);
  const [{ id, time }] = recent();
  expect(time).toBeGreaterThan(before - 2000);
  expect(time).toBeLessThan(after + 2000);
  await probe.act({ type: 'show', id });
  expect(await session.run('dunstctl', 'count', 'displayed')).toBe('1');

  // The config has room for three.
  for (const number of [2, 3, 4]) await session.run('notify-send', `Number ${number}`);
  await becomes({ paused: false, waiting: 1 });
  await session.run('dunstctl', 'close-all');
  await becomes({ paused: false, waiting: 0 });
});

test('a newer dunst is followed by its announcements of counts', async () => {
  const { session, watch } = await privateBuses();
  let waiting = 0;
  const dunst = await scriptedService(session.env.DBUS_SESSION_BUS_ADDRESS, NAME, () => [
    'a{sv}',
    variants({ paused: ['b', true], pauseLevel: ['u', 50], waitingLength: ['u', waiting] }),
  ]);
  const probe = watch(notifications);
  await expect.poll(() => probe.latest).toEqual(ok({ paused: true, waiting: 0 }));
  waiting = 3;
  dunst.announce(DUNST.path, DUNST.interface, 'waitingLength');
  await expect.poll(() => probe.latest).toEqual(ok({ paused: true, waiting: 3 }));
});

test('an action that an older dunst lacks says so', async () => {
  const { session, watch } = await privateBuses();
  await scriptedService(session.env.DBUS_SESSION_BUS_ADDRESS, NAME, ({ member }) =>
    member === 'GetAll'
      ? ['a{sv}', variants({ paused: ['b', false] })]
      : ['error', 'org.freedesktop.DBus.Error.UnknownMethod'],
  );
  await expect(watch(notifications).act({ type: 'clear-history' })).rejects.toThrow('this version of dunst');
});

test.for([
  [{}, absent('the notification daemon is not dunst')],
  [{ paused: ['b', false] }, ok({ paused: false, waiting: null })],
])('a daemon with the properties %j', async ([properties, reading]) => {
  const { session, watch } = await privateBuses();
  await scriptedService(session.env.DBUS_SESSION_BUS_ADDRESS, NAME, () => ['a{sv}', variants(properties)]);
  const probe = watch(notifications);
  await expect.poll(() => probe.latest).toEqual(reading);
});

test.for([
  ['<a href="https://example.org">site</a>\n\nnew<br/>line', 'site new line'],
  ['1 < 2 and <tom@example.org> <bold>', '1 < 2 and <tom@example.org> <bold>'],
  ['&lt;b&gt; &amp;lt;', '<b> &lt;'],
  ['it&#39;s &#8217; &#x1F600;&#10;&#99999999; &constructor;', "it's ’ 😀 &#99999999; &constructor;"],
  ['😀'.repeat(5000), `${'😀'.repeat(300)}…`],
])('body %#', ([body, plain]) => expect(plainBody(body)).toBe(plain));
