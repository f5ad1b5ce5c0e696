import { sessionBus } from 'dbus-native';
import { expect, test } from './panels/fixtures';

const NAME = 'org.freedesktop.Notifications';

test('a low battery notifies over D-Bus, and so does a full disk once that is turned on', async ({
  desktop,
  launchBar,
  staged,
}) => {
  const received: unknown[][] = [];
  const bus = sessionBus({ busAddress: desktop.env.DBUS_SESSION_BUS_ADDRESS });
  bus.exportInterface(
    { GetCapabilities: () => ['body', 'body-markup'], Notify: (...args) => received.push(args.slice(0, 7)) },
    '/org/freedesktop/Notifications',
    { name: NAME, methods: { GetCapabilities: ['', 'as', [], []], Notify: ['susssasa{sv}i', 'u', [], []] } },
  );
  await bus.requestName(NAME, 0);
  try {
    await launchBar({ sysroot: staged.root, config: '[alerts]\nbattery_percent = 90\ndisk_percent = 0\n' });
    await expect
      .poll(() => received)
      .toEqual([
        [
          'Lintel',
          0,
          'battery-caution',
          'Battery low',
          expect.stringMatching(/^7\d% left, about \d+ min\.$/),
          [],
          { urgency: 2 },
        ],
      ]);
    desktop.write('.config/lintel/config.toml', '[alerts]\nbattery_percent = 90\ndisk_percent = 0.001\n');
    await expect.poll(() => received.map((args) => args[3])).toEqual(['Battery low', 'Disk nearly full']);
  } finally {
    bus.connection.end();
  }
});
