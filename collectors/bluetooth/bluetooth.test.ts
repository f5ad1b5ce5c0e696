import { expect, test } from 'vitest';
import { ADAPTER, BATTERY, DEVICE, startBluez } from '../../e2e/testbed/bluez';
import { variants } from '../../e2e/testbed/mock-service';
import { absent, failed } from '../reading';
import { privateBuses } from '../testing/buses';
import { bluetooth } from '.';

const HCI0 = '/org/bluez/hci0';
const HEADSET = { address: 'AA:00:00:00:00:01', name: 'Headset', kind: 'audio-headset', percent: 80 };

async function setUp(params = {}) {
  const { session, watch } = await privateBuses();
  const bluez = await startBluez(session);
  const probe = watch(bluetooth, params);
  return { bluez, probe, value: () => expect.poll(() => probe.latest?.value) };
}

test('it lists paired and connected devices, with a charge only where that is known', async () => {
  const { bluez, probe, value } = await setUp();
  const headset = await bluez.addDevice(HEADSET);
  await bluez.addDevice({ address: 'AA:00:00:00:00:02', name: 'Passer-by', paired: false });
  await bluez.addDevice({
    address: 'AA:00:00:00:00:03',
    name: ' \n',
    paired: false,
    connected: true,
    percent: 255,
  });
  const nameless = { address: 'AA:00:00:00:00:03', name: 'AA:00:00:00:00:03', kind: null, percent: null };
  await value().toEqual({
    powered: true,
    blocked: false,
    devices: [
      { ...nameless, connected: true, busy: false },
      { ...HEADSET, percent: null, connected: false, busy: false },
    ],
  });
  await probe.act({ type: 'connect', device: 'aa:00:00:00:00:01', on: true });
  await bluez.update(headset, BATTERY, { Percentage: ['y', 0] });
  await value().toMatchObject({ devices: [{}, { connected: true, percent: 0, busy: false }] });
  await bluez.call(HCI0, `${ADAPTER}.RemoveDevice`, 'o', headset);
  await value().toMatchObject({ devices: [nameless] });

  await bluez.update(HCI0, ADAPTER, { Powered: ['s', 'yes'] });
  await expect.poll(() => probe.latest).toEqual(failed('org.bluez sent no valid Powered'));
  await bluez.call('/', 'org.bluez.Mock.RemoveAdapterWithDevices', 's', 'hci0');
  await expect.poll(() => probe.latest).toEqual(absent('no Bluetooth adapter'));
});

test('what cannot be done says why', async () => {
  const { bluez, probe, value } = await setUp();
  const headset = await bluez.addDevice(HEADSET);
  const connect = (device) => probe.act({ type: 'connect', device, on: true });
  const refusal =
    "raise dbus.exceptions.DBusException('br-connection-page-timeout', name='org.bluez.Error.Failed')";
  await bluez.define(headset, DEVICE, 'Connect', refusal);
  await expect(connect('Headset')).rejects.toThrow('Headset does not answer');
  await expect(connect('Toaster')).rejects.toThrow('no paired device is named "Toaster"');
  await probe.act({ type: 'power', on: 'toggle' });
  await expect(connect('Headset')).rejects.toThrow('Bluetooth is off');
  await bluez.call(HCI0, 'AddProperties', 'sa{sv}', ADAPTER, variants({ PowerState: ['s', 'off'] }));
  await bluez.update(HCI0, ADAPTER, { PowerState: ['s', 'off-blocked'] });
  await value().toMatchObject({ powered: false, blocked: true, devices: [{ busy: false }] });
  await expect(probe.act({ type: 'power', on: true })).rejects.toThrow('rfkill unblock');
});

test('two adapters count as one, and a device of both is reached through the one that is on', async () => {
  const { bluez, probe, value } = await setUp();
  await bluez.addAdapter('hci1');
  const viaSecond = await bluez.addDevice({ ...HEADSET, adapter: 'hci1' });
  await bluez.addDevice(HEADSET);
  await bluez.update(HCI0, ADAPTER, { Powered: ['b', false] });
  await probe.act({ type: 'connect', device: 'Headset', on: 'toggle' });
  expect(await bluez.calls(viaSecond)).toEqual([['Connect']]);
  await value().toMatchObject({ powered: true, devices: [{ connected: true }] });
  await probe.act({ type: 'power', on: true });
  await probe.act({ type: 'forget', device: 'Headset' });
  await value().toMatchObject({ devices: [] });
});

test('a named adapter is waited for, and the others are left alone', async () => {
  const { bluez, probe, value } = await setUp({ adapter: 'hci1' });
  await bluez.addDevice(HEADSET);
  await expect.poll(() => probe.latest).toEqual(absent('no Bluetooth adapter hci1'));
  await bluez.addAdapter('hci1');
  await probe.act({ type: 'power', on: false });
  await value().toEqual({ powered: false, blocked: false, devices: [] });
  expect(await bluez.call(HCI0, 'org.freedesktop.DBus.Properties.Get', 'ss', ADAPTER, 'Powered')).toBe(true);
});
