import { PROPERTIES } from '../../system/dbus/bus';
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

const HCI0 = '/org/bluez/hci0';

/** What BlueZ asks of the agent, as a method, its signature and its arguments after the device. */
const QUESTIONS = {
  confirm: "'RequestConfirmation', 'ou', [4271]",
  type: "'DisplayPasskey', 'ouq', [4271, 0]",
  pin: "'RequestPinCode', 'o', []",
};

/** Answers `Pair` once the agent has. dbusmock's own methods cannot wait, so a filter takes the calls. */
const pairing = (question: keyof typeof QUESTIONS, about: string) => `
def handle(connection, message, self=self, objects=objects):
  import dbus.lowlevel as low
  def end(error=None):
    request, self.request = self.request, None
    if not request: return
    if error: return connection.send_message(low.ErrorMessage(request, 'org.bluez.Error.' + error, error))
    self.UpdateProperties('${DEVICE}', {'Paired': dbus.Boolean(True)})
    connection.send_message(low.MethodReturnMessage(request))
  if message.get_path() != self.path: return 1
  if message.get_member() == 'CancelPairing': end('AuthenticationCanceled')
  if message.get_member() != 'Pair': return 1
  self.request = message
  method, signature, rest = ${QUESTIONS[question]}
  connection.call_async(
    message.get_sender(), objects['/org/bluez'].agent_paths[0], 'org.bluez.Agent1', method, signature, ['${about}', *rest],
    lambda *_: method == 'DisplayPasskey' or end(), lambda _: end('AuthenticationRejected'), timeout=60)
  return 0
self.request = None
self.connection.add_message_filter(handle)`;

/** BlueZ's mock with one adapter, `hci0`, which is on. */
export async function startBluez(session: Session) {
  const mock = await MockService.start(session, 'org.bluez', ['--template', 'bluez5']);
  const addAdapter = (name: string) => mock.call('/', 'org.bluez.Mock.AddAdapter', 'ss', name, 'laptop');
  await addAdapter('hci0');
  // The template's own fail unless a filter has been set.
  for (const [method, isOn] of Object.entries({ StartDiscovery: 'True', StopDiscovery: 'False' })) {
    const code = `self.UpdateProperties('${ADAPTER}', {'Discovering': dbus.Boolean(${isOn})})`;
    await mock.define(HCI0, ADAPTER, method, code);
  }
  await mock.define('/org/bluez', 'org.bluez.Mock', 'Agents', 'ret = self.agent_paths', 'ao');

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

  /** A device in reach, whose code is 004271. With `about`, the agent is asked about another device's path. */
  async function addNewDevice(device: MockDevice, question: keyof typeof QUESTIONS, about?: string) {
    const path = await addDevice({ ...device, paired: false });
    await mock.define(path, DEVICE, 'Prepare', pairing(question, about ?? path));
    await mock.call(path, `${DEVICE}.Prepare`);
    return path;
  }

  const get = (path: string, iface: string, name: string) =>
    mock.call(path, `${PROPERTIES}.Get`, 'ss', iface, name);
  return Object.assign(mock, {
    addAdapter,
    addDevice,
    addNewDevice,
    get,
    isSearching: () => get(HCI0, ADAPTER, 'Discovering'),
    agents: () => mock.call('/org/bluez', 'org.bluez.Mock.Agents'),
  });
}
