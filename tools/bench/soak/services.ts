import { startSystemBus, type Session } from '../../../e2e/testbed';
import { startBluez } from '../../../e2e/testbed/bluez';
import { startDunst } from '../../../e2e/testbed/dunst';
import { startLogind, startPowerProfiles } from '../../../e2e/testbed/power-services';
import { startNetworkManager } from '../../../e2e/testbed/wifi/network-manager';

/** What the blocks for D-Bus services talk to. All but dunst are mocks. */
export interface Services {
  bluez: Awaited<ReturnType<typeof startBluez>>;
  logind: Awaited<ReturnType<typeof startLogind>>;
  profiles: Awaited<ReturnType<typeof startPowerProfiles>>;
  /** Its path on the bus. */
  headset: string;
}

export async function startServices(desktop: Session): Promise<Services> {
  await startSystemBus(desktop);
  const [bluez, logind, profiles] = await Promise.all([
    startBluez(desktop),
    startLogind(desktop),
    startPowerProfiles(desktop),
    startDunst(desktop),
    startNetworkManager(desktop, [{ name: 'Home', password: 'password', saved: true }, { name: 'Café' }]),
  ]);
  const headset = await bluez.addDevice({ address: 'AA:00:00:00:00:01', name: 'Headset', percent: 80 });
  return { bluez, logind, profiles, headset };
}
