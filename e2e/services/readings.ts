import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { startSessionBus, startSystemBus, type Session } from '../testbed';
import { startBluez } from '../testbed/bluez';
import { startDunst } from '../testbed/dunst';
import { variants } from '../testbed/mock-service';
import { startLogind, startPowerProfiles } from '../testbed/power-services';

/** Starts every service for a session that has a display, each with something in all of its lists. */
export async function stageServiceReadings(session: Session): Promise<void> {
  await startSystemBus(session);
  if (!existsSync(join(session.home, 'run/bus'))) await startSessionBus(session);
  await startDunst(session);
  await (await startBluez(session)).addDevice({ address: 'AA:00:00:00:00:01', name: 'Headset' });
  await (await startLogind(session)).setInhibitors(['sleep', 'Backup', 'Copying', 'block']);
  const hold = variants({
    ApplicationId: ['s', 'Game'],
    Profile: ['s', 'performance'],
    Reason: ['s', 'Playing'],
  });
  await (await startPowerProfiles(session)).set({ ActiveProfileHolds: ['aa{sv}', [hold]] });
}
