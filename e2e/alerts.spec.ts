import { sessionBus } from 'dbus-native';
import { expect, test } from './panels/fixtures';
import { killSessionBus, restartSessionBus } from './session-bus';

const NAME = 'org.freedesktop.Notifications';

/** A notification daemon. Gives the arguments of each notification. */
async function startNotifications(desktop) {
  const received: unknown[][] = [];
  const bus = sessionBus({ busAddress: desktop.env.DBUS_SESSION_BUS_ADDRESS });
  bus.connection.on('error', () => {});
  bus.exportInterface(
    { GetCapabilities: () => ['body', 'body-markup'], Notify: (...args) => received.push(args.slice(0, 7)) },
    '/org/freedesktop/Notifications',
    { name: NAME, methods: { GetCapabilities: ['', 'as', [], []], Notify: ['susssasa{sv}i', 'u', [], []] } },
  );
  await bus.requestName(NAME, 0);
  return received;
}

test('a low battery notifies over D-Bus, and so does a full disk once that is turned on', async ({
  desktop,
  launchBar,
  staged,
}) => {
  const received = await startNotifications(desktop);
  await launchBar({ sysroot: staged.root, config: '[alerts]\nbattery_percent = 90\ndisk_percent = 0\n' });
  await expect
    .poll(() => received)
    .toEqual([
      [
        'Lintel',
        0,
        'battery-caution',
        'Battery low',
        expect.stringMatching(/^7\d% left, about \d h \d\d min\.$/),
        [],
        { urgency: 2 },
      ],
    ]);
  desktop.write('.config/lintel/config.toml', '[alerts]\nbattery_percent = 90\ndisk_percent = 0.001\n');
  await expect.poll(() => received.map((args) => args[3])).toEqual(['Battery low', 'Disk nearly full']);
});

test('an alert that found no session bus is shown once there is one', async ({
  desktop,
  launchBar,
  staged,
}) => {
  await killSessionBus(desktop);
  const bar = await launchBar({ sysroot: staged.root, config: '[alerts]\nenabled = false\n' });
  await bar.page();
  desktop.write('.config/lintel/config.toml', '[alerts]\nbattery_percent = 90\ndisk_percent = 0\n');
  await expect.poll(() => bar.log()).toContain('cannot show the alert "Battery low"');
  await restartSessionBus(desktop);
  const received = await startNotifications(desktop);
  // It goes out with the next reading, and those are a minute apart.
  await expect.poll(() => received.map((args) => args[3]), { timeout: 120_000 }).toEqual(['Battery low']);
});
