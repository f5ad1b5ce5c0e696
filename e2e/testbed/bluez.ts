import { MockService, variants } from './mock-service';
import type { Session } from './session';

export const ADAPTER = 'org.bluez.Adapter1';
export const DEVICE = 'org.bluez.Device1';
export const BATTERY = 'org.bluez.Battery1';

interface MockDevice {
  address: string;
  name: string;
  kind?: string;
  paired?: boolean;
  connected?: boolean;
  percent?: number;
  adapter?: string;
}

/** BlueZ's mock with one adapter, `hci0`, which is on. */
export async function startBluez(session: Session) {
  const mock = await MockService.start(session, 'org.bluez', ['--template', 'bluez5']);
  const addAdapter = (name: string) => mock.call('/', 'org.bluez.Mock.AddAdapter', 'ss', name, 'laptop');
  await addAdapter('hci0');

  /** Gives the device's path. */
  async function addDevice(device: MockDevice): Promise<string> {
    const { address, name, kind = '', paired = true, connected = false, percent, adapter = 'hci0' } = device;
    const path = await mock.call('/', 'org.bluez.Mock.AddDevice', 'sss', adapter, address, name);
    // The template's own methods announce the change but leave the property as it was.
    await mock.define(
      path,
      DEVICE,
      'Connect',
      `self.UpdateProperties('${DEVICE}', {'Connected': dbus.Boolean(True)})`,
    );
    await mock.define(
      path,
      DEVICE,
      'Disconnect',
      `self.UpdateProperties('${DEVICE}', {'Connected': dbus.Boolean(False)})`,
    );
    if (percent !== undefined)
      await mock.call(path, 'AddProperties', 'sa{sv}', BATTERY, variants({ Percentage: ['y', percent] }));
    await mock.update(path, DEVICE, {
      Icon: ['s', kind],
      Paired: ['b', paired],
      Connected: ['b', connected],
    });
    return path;
  }
  return Object.assign(mock, { addAdapter, addDevice });
}
