import { once } from 'node:events';
import { Variant } from 'dbus-native';
import { DUNST } from '../../../collectors/notifications/dunst';
import { propertiesOf } from '../../../system/dbus/bus';
import { openBuses } from '../../../system/dbus/buses';
import { DEVICE, startBluez } from '../../../e2e/testbed/bluez';
import { startDunst } from '../../../e2e/testbed/dunst';
import { startLogind, startPowerProfiles } from '../../../e2e/testbed/power-services';
import { startSystemBus } from '../../../e2e/testbed/services';
import { repeat, type Samples } from '../measure/samples';
import { lintelBar } from '../stage/contenders';
import { BAR_HEIGHT, whileRunning } from '../stage/run';
import { delayToPixels, rest, type Trigger } from './delay';
import type { Setup } from './settings';

const BLOCKS = { x: 1320, y: 0, width: 600, height: BAR_HEIGHT };
const CONFIG = `[[block]]
type = "bluetooth"
[[block]]
type = "notifications"
[[block]]
type = "power_profile"
[[block]]
type = "power"
format = "{if inhibited}busy{else}free{end}"
`;

/** From a request to each D-Bus service to the dock's pixels, by block type. The service's own time is included. */
export async function measureServices({ stage, repeats }: Setup): Promise<Map<string, Samples>> {
  const { desktop } = stage;
  desktop.write('services.toml', CONFIG);
  const systemBus = await startSystemBus(desktop);
  const [bluez, logind, profiles, dunst] = await Promise.all([
    startBluez(desktop),
    startLogind(desktop),
    startPowerProfiles(desktop),
    startDunst(desktop),
  ]);
  const headset = await bluez.addDevice({ address: 'AA:00:00:00:00:01', name: 'Headset' });
  const dunstProperties = propertiesOf({ ...DUNST, destination: 'org.freedesktop.Notifications' });

  try {
    return await openBuses(desktop.env).session.use((bus) => {
      const triggers: Record<string, Trigger> = {
        bluetooth: (index) => bluez.update(headset, DEVICE, { Connected: ['b', index % 2 === 0] }),
        notifications: (index) =>
          bus.call(
            dunstProperties,
            'Set',
            'ssv',
            DUNST.interface,
            'paused',
            new Variant('b', index % 2 === 0),
          ),
        power: (index) =>
          logind.setInhibitors(...(index % 2 ? [] : [['sleep', 'Backup', 'Copying', 'block']])),
        power_profile: (index) =>
          profiles.set({ ActiveProfile: ['s', index % 2 ? 'balanced' : 'performance'] }),
      };
      return whileRunning(stage, lintelBar('plain', '-c', 'services.toml'), async ({ shown }) => {
        await shown();
        await rest(0);
        const delays = new Map<string, Samples>();
        for (const [name, trigger] of Object.entries(triggers)) {
          const samples = await repeat(2 * Math.ceil(repeats / 2), async (index) => {
            await rest(index);
            return delayToPixels(stage.screen, BLOCKS, () => trigger(index));
          });
          delays.set(name, samples);
        }
        return delays;
      });
    });
  } finally {
    // The other experiments run without them.
    await Promise.all([bluez.stop(), logind.stop(), profiles.stop()]);
    await Promise.all([dunst, systemBus].map((child) => (child.kill(), once(child, 'exit'))));
  }
}
