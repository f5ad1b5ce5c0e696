import { expect, onTestFinished, test } from 'vitest';
import { ADAPTER, DEVICE, startBluez } from '../../e2e/testbed/bluez';
import { privateBuses } from '../testing/buses';
import { bluetoothSearch } from './search';

const PHONE = { address: 'AA:00:00:00:00:09', name: 'Phone', kind: 'phone' };

async function setUp(question, about?) {
  const { session, system, watch } = await privateBuses();
  // As in the bar, the connection outlives the search.
  onTestFinished(system.buses.system.follow(() => {}));
  const bluez = await startBluez(session);
  const phone = await bluez.addNewDevice(PHONE, question, about);
  const probe = watch(bluetoothSearch);
  const value = () => expect.poll(() => probe.latest?.value);
  await value().toEqual({ found: [PHONE], pairing: null });
  const pair = () => probe.act({ type: 'pair', address: PHONE.address });
  return { session, bluez, phone, probe, value, pair };
}

test('it lists named strangers as they come, and searches only while it is open and Bluetooth is on', async () => {
  const { session, bluez, phone, probe, value } = await setUp('confirm');
  expect([await bluez.isSearching(), await bluez.agents()]).toEqual([true, []]);
  await bluez.addDevice({ address: 'AA:00:00:00:00:01', name: '', paired: false });
  await bluez.call('/org/bluez/hci0', `${ADAPTER}.RemoveDevice`, 'o', phone);
  await bluez.addDevice({ address: 'AA:00:00:00:00:02', name: 'Earbuds', paired: false });
  await value().toMatchObject({ found: [PHONE, { name: 'Earbuds' }] });
  await expect(probe.act({ type: 'pair', address: 'AA:00:00:00:00:01' })).rejects.toThrow('has not found');

  await bluez.update('/org/bluez/hci0', ADAPTER, { Powered: ['b', false] });
  await expect.poll(bluez.isSearching).toBe(false);
  await bluez.stop();
  const restarted = await startBluez(session);
  await expect.poll(restarted.isSearching).toBe(true);
  probe.close();
  await expect.poll(restarted.isSearching).toBe(false);
});

test('a confirmed code pairs and trusts the device, and a cancelled one does neither', async () => {
  const { bluez, phone, probe, value, pair } = await setUp('confirm');
  const flags = () => Promise.all(['Paired', 'Trusted'].map((name) => bluez.get(phone, DEVICE, name)));
  await pair();
  await value().toMatchObject({ pairing: { name: 'Phone', step: 'confirm', code: '004271' } });
  expect(await bluez.isSearching()).toBe(false);
  await expect(pair()).rejects.toThrow('Phone is being paired');
  await probe.act({ type: 'cancel' });
  await expect.poll(bluez.isSearching).toBe(true);
  await expect.poll(bluez.agents).toEqual([]);
  expect(await flags()).toEqual([false, false]);

  await pair();
  await value().toMatchObject({ pairing: { step: 'confirm' } });
  await probe.act({ type: 'confirm' });
  await value().toMatchObject({ pairing: { step: 'paired' } });
  expect([await flags(), await bluez.agents()]).toEqual([[true, true], []]);
  // A second `CancelPairing` would delete the new keys.
  await probe.act({ type: 'cancel' });
  expect((await bluez.calls(phone)).filter(([method]) => method === 'CancelPairing')).toHaveLength(1);
});

test('closing gives up a pairing that waits for its code to be typed', async () => {
  const { bluez, phone, probe, value, pair } = await setUp('type');
  await pair();
  await value().toMatchObject({ pairing: { step: 'type', code: '004271' } });
  probe.close();
  await expect.poll(bluez.agents).toEqual([]);
  expect(await bluez.calls(phone)).toContainEqual(['CancelPairing']);
  expect(await bluez.isSearching()).toBe(false);
});

test.for([
  ['a question about another device', 'confirm', '/org/bluez/hci0/dev_BB', 'Phone refused to pair.'],
  ['a request for a PIN', 'pin', undefined, 'Phone needs a PIN. Pair it with bluetoothctl.'],
])('%s is refused', async ([, question, about, reason]) => {
  const { bluez, value, pair } = await setUp(question, about);
  await pair();
  await value().toMatchObject({ pairing: { step: 'failed', reason } });
  await expect.poll(bluez.agents).toEqual([]);
});
