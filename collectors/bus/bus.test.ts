import { once } from 'node:events';
import { Variant } from 'dbus-native';
import * as v from 'valibot';
import { expect, onTestFinished, test } from 'vitest';
import { startSessionBus } from '../../e2e/testbed/services';
import { absent, failed, ok } from '../reading';
import { privateBuses, scriptedService } from '../testing/buses';
import { SteppedTime } from '../testing/stepped-time';
import { followNames } from './follow-names';
import { followService } from './follow-service';
import { FLOOD_MS, FLOOD_SIGNALS, propertyChanges } from './signals';

const NAME = 'org.example.Lamp';
const LAMP = { path: '/lamp', interface: NAME, timeoutMs: 20_000 };

async function lampOnBus(target = LAMP) {
  const buses = await privateBuses();
  const time = new SteppedTime();
  const lamp = { level: new Variant('u', 1), reads: 0, hangs: false };
  const start = () =>
    scriptedService(buses.session.env.DBUS_SESSION_BUS_ADDRESS, NAME, ({ member, body }) => {
      if (member === 'Set') return ((lamp.level = new Variant('u', body[2])), ['']);
      lamp.reads++;
      return lamp.hangs ? undefined : ['a{sv}', { Level: lamp.level }];
    });
  const service = followService(
    { buses: buses.system.buses, time },
    {
      bus: 'session',
      name: NAME,
      signals: [propertyChanges(LAMP, ['Level'])],
      read: async (peer) => (await peer.properties(target, v.object({ Level: v.number() }))).Level,
    },
    () => {},
  );
  onTestFinished(service.close);
  const becomes = (reading, stepMs = 10) =>
    expect.poll(() => time.step(stepMs).then(service.read)).toEqual(reading);
  return { ...buses, time, lamp, start, service, becomes };
}

test('a service is followed through changes, its restart and that of its bus, with no timer at rest', async () => {
  const { session, sessionDaemon, time, lamp, start, service, becomes } = await lampOnBus();
  expect(await service.read()).toEqual(absent(`${NAME} is not running`));
  await expect(service.act(async () => {})).rejects.toThrow('is not running');
  const first = await start();
  await becomes(ok(1));
  first.announce('/lamp', NAME, 'Colour');
  lamp.level = new Variant('u', 2);
  first.announce('/lamp', NAME, 'Level');
  await becomes(ok(2));
  expect(lamp.reads).toBe(2);

  await time.step(10);
  await service.act((peer) => peer.set(LAMP, 'Level', 'u', 3));
  expect(service.read()).toEqual(ok(3));
  const { wakeUps } = time;
  await time.step(3_600_000);
  expect(time.wakeUps).toBe(wakeUps);

  first.close();
  await becomes(absent(`${NAME} is not running`));
  await start();
  await becomes(ok(3));
  sessionDaemon.kill();
  await once(sessionDaemon, 'exit');
  await becomes(absent('there is no D-Bus session bus'));
  await startSessionBus(session);
  await start();
  await becomes(ok(3));
});

test('a wrong type and a hang are errors that name the service, and it recovers without a signal', async () => {
  const { lamp, start, becomes } = await lampOnBus({ ...LAMP, timeoutMs: 300 });
  lamp.level = new Variant('s', 'high');
  await start();
  await becomes(failed(`${NAME} sent no valid Level`));
  lamp.hangs = true;
  await becomes(failed(`${NAME} does not answer`), 60_000);
  Object.assign(lamp, { hangs: false, level: new Variant('u', 4) });
  await becomes(ok(4), 60_000);
});

test('a flood is sat out, and its last change is not lost', async () => {
  const { time, lamp, start, service, becomes } = await lampOnBus();
  const running = await start();
  await becomes(ok(1));
  for (let count = 0; count < 20 * FLOOD_SIGNALS; count++) running.announce('/lamp', NAME, 'Colour');
  // The reply comes after all of those signals.
  await time.step(10);
  await service.refresh();
  lamp.level = new Variant('u', 2);
  running.announce('/lamp', NAME, 'Level');
  await service.act((peer) => peer.call(LAMP, 'Ping').then(() => Promise.reject())).catch(() => {});
  await time.step(FLOOD_MS / 2);
  expect(service.read()).toEqual(ok(1));
  await becomes(ok(2), FLOOD_MS);
});

test('the names below a namespace are followed', async () => {
  const { session, system } = await privateBuses();
  const own = (name) => scriptedService(session.env.DBUS_SESSION_BUS_ADDRESS, name, () => undefined);
  const first = await own('org.example.a');
  await own('org.examples.no');
  let names;
  onTestFinished(followNames(system.buses.session, 'org.example', (now) => (names = now)));
  await expect.poll(() => names).toEqual(['org.example.a']);
  await own('org.example.b.instance7');
  await expect.poll(() => names).toEqual(['org.example.a', 'org.example.b.instance7']);
  first.close();
  await expect.poll(() => names).toEqual(['org.example.b.instance7']);
});
