import { describe, expect, test, vi } from 'vitest';
import { startIwd } from '../../e2e/testbed/wifi/iwd';
import { CARD, NM, ROOT, startNetworkManager } from '../../e2e/testbed/wifi/network-manager';
import { failure, typedGroups, type Air } from '../../e2e/testbed/wifi/object-service';
import { ACTIVATION_LIMIT_MS } from '../network-manager/activation';
import { vpnProfiles } from '../network-manager/vpn-profiles';
import { privateBuses } from '../testing/buses';
import { SCAN_INTERVAL_MS, wifi } from '.';

const PASSWORD = 'correct horse';
const NEVER = new Promise(() => {});
const AIR: Air[] = [
  { name: 'Library', percent: 70 },
  { name: 'Café', password: PASSWORD, percent: 90 },
  { name: 'Home', password: PASSWORD, percent: 30, saved: true },
  { name: 'Attic', password: PASSWORD, isHidden: true },
];

async function open<Service>(start: (session, air) => Promise<Service>, air = AIR, params = {}) {
  const buses = await privateBuses();
  /** The long timers that are set, by their delay, for a test to run. */
  const timers = new Map<number, () => void>();
  const { time } = buses.system;
  buses.system.time = {
    ...time,
    after(delayMs, run) {
      if (delayMs < SCAN_INTERVAL_MS) return time.after(Math.min(delayMs, 20), run);
      timers.set(delayMs, run);
      return () => void timers.delete(delayMs);
    },
  };
  const service = await start(buses.session, air);
  const probe = buses.watch(wifi, params);
  await expect.poll(() => probe.latest?.status).toBe('ok');
  const network = (wanted: string) => probe.latest.value?.networks.find(({ name }) => name === wanted);
  const joinTo = (name: string, password?: string) =>
    probe.act({ type: 'join', id: network(name).id, password });
  return { ...buses, service, probe, network, joinTo, timers };
}

describe.each([
  ['NetworkManager', startNetworkManager, 'RequestScan'],
  ['iwd', startIwd as typeof startNetworkManager, 'Scan'],
])('%s', (_, start, scanMethod) => {
  test('lists the current network, the saved ones and then the rest, and leaves no failed one saved', async () => {
    const { service, probe, network, joinTo } = await open(start);
    expect(probe.latest.value.networks).toMatchObject([
      { name: 'Home', security: 'password', signalPercent: 30, isSaved: true, needsPassword: false },
      { name: 'Café', security: 'password', signalPercent: 90, isSaved: false, needsPassword: true },
      { name: 'Library', security: 'open', needsPassword: false, state: 'idle' },
    ]);
    await expect(joinTo('Café', 'short')).rejects.toThrow('8 to 63 characters');
    await expect(joinTo('Café', 'battery staple')).rejects.toThrow(/cannot join Café: the password .* wrong/);
    expect(service.saved()).toEqual(['Home']);
    await joinTo('Café', PASSWORD);
    await expect
      .poll(() => probe.latest.value.networks[0])
      .toMatchObject({ name: 'Café', state: 'connected', isSaved: true });
    expect(service.hasAgent()).toBe(false);
    expect(JSON.stringify(probe.latest)).not.toContain(PASSWORD);

    await probe.act({ type: 'forget', id: network('Café').id });
    await expect.poll(() => network('Café')).toMatchObject({ state: 'idle', needsPassword: true });
    await expect(probe.act({ type: 'joinHidden', name: 'Cellar' })).rejects.toThrow('it is not in reach');
    await expect(probe.act({ type: 'joinHidden', name: 'ä'.repeat(17) })).rejects.toThrow('32 bytes');
    await probe.act({ type: 'joinHidden', name: 'Attic', password: PASSWORD });
    await expect.poll(() => network('Attic')?.state).toBe('connected');
  });

  test('asks again when a saved password no longer works, and keeps the one profile', async () => {
    const { service, network, joinTo } = await open(start, [
      { name: 'Home', password: PASSWORD, saved: 'an older one' },
    ]);
    await expect(joinTo('Home')).rejects.toThrow('password');
    await expect.poll(() => network('Home').needsPassword).toBe(true);
    await joinTo('Home', PASSWORD);
    await expect.poll(() => network('Home')).toMatchObject({ state: 'connected', needsPassword: false });
    expect(service.saved()).toEqual(['Home']);
  });

  test('joins by name only what is saved or open, never an open twin, and scans for what it lacks', async () => {
    const { service, probe, network } = await open(start, [...AIR, { name: 'Home', percent: 100 }]);
    const connect = (name: string) => probe.act({ type: 'joinNamed', name });
    await connect('Home');
    await expect.poll(() => network('Home')).toMatchObject({ state: 'connected', security: 'password' });
    await expect(connect('Café')).rejects.toThrow('neither saved nor open');
    expect(service.calls).not.toContain(scanMethod);
    await expect(connect('Train')).rejects.toThrow('no network named "Train"');
    service.methods[scanMethod] = () => service.add({ name: 'Train' });
    await connect('Train');
    await probe.act({ type: 'power', on: 'toggle' });
    await expect.poll(() => probe.latest.value).toEqual({ power: 'off', networks: [] });
    await expect(connect('Home')).rejects.toThrow('Wi-Fi is off');
  });

  test('calls off an attempt without a failure, and outlives a service that ends in one', async () => {
    const air = [{ name: 'Slow', password: PASSWORD, answers: NEVER }];
    const { session, service, probe, network, joinTo } = await open(start, air);
    const first = joinTo('Slow', PASSWORD);
    await expect.poll(() => network('Slow')).toMatchObject({ state: 'connecting', isSaved: false });
    await probe.act({ type: 'disconnect' });
    await first;
    await expect.poll(() => network('Slow').state).toBe('idle');
    const second = joinTo('Slow', PASSWORD);
    await expect.poll(() => network('Slow').state).toBe('connecting');
    service.stop();
    await expect(second).rejects.toThrow('has stopped');
    await expect.poll(() => probe.latest.status).toBe('absent');
    await start(session, AIR);
    await expect.poll(() => network('Café')).toBeDefined();
    await joinTo('Café', PASSWORD);
  });

  test('scans only for as long as a probe that asks for it is open', async () => {
    const { system, service, timers } = await open(start);
    const scans = () => service.calls.filter((name) => name === scanMethod).length;
    expect(scans()).toBe(0);
    const scanner = wifi(system, { scans: true }, () => void scanner.read());
    await scanner.read();
    await expect.poll(scans).toBe(1);
    timers.get(SCAN_INTERVAL_MS)!();
    await expect.poll(scans).toBe(2);
    scanner.close!();
    expect(timers.size).toBe(0);
  });
});

test('an SSID is any bytes: names that read alike stay apart, and the right one is joined', async () => {
  const names = ['caf\xe9\n<b>', 'caf\xe8\n<b>'].map((name) => Buffer.from(name, 'latin1'));
  const { probe } = await open(
    startNetworkManager,
    [...names, names[0]!].map((name) => ({ name })),
  );
  const { networks } = probe.latest.value;
  expect(networks.map(({ name }) => name)).toEqual(Array(2).fill('caf\ufffd\ufffd<b>'));
  await probe.act({ type: 'join', id: networks[1].id });
  await expect
    .poll(() => probe.latest.value.networks[0])
    .toMatchObject({ id: networks[1].id, state: 'connected' });
});

test('says that a network timed out, also when NetworkManager never does, and leaves no profile', async () => {
  const { service, network, joinTo, timers } = await open(startNetworkManager, [
    { name: 'Slow', answers: NEVER },
  ]);
  for (const giveUp of [() => service.drop(11, 120), () => timers.get(ACTIVATION_LIMIT_MS)!()]) {
    const joining = joinTo('Slow');
    await expect.poll(() => timers.has(ACTIVATION_LIMIT_MS)).toBe(true);
    giveUp();
    await expect(joining).rejects.toThrow('cannot join Slow: it did not answer in time');
    await expect.poll(() => [service.saved(), network('Slow').state]).toEqual([[], 'idle']);
  }
});

test('a wrong WPA3 password is not taken for a network out of reach', async () => {
  const air = [{ name: 'New', password: PASSWORD, answers: NEVER }];
  const { service, network, joinTo } = await open(startNetworkManager, air);
  service.set(`${ROOT}/AccessPoint/1`, `${NM}.AccessPoint`, { RsnFlags: 0x488 });
  const joining = joinTo('New', 'short');
  await expect.poll(() => network('New').state).toBe('connecting');
  service.drop(53, 120);
  await expect(joining).rejects.toThrow('the password seems to be wrong');
});

test('gives the password to NetworkManager alone, and to one attempt at a time', async () => {
  const air = [{ name: 'Home', password: PASSWORD, saved: 'an older one', answers: NEVER }];
  const { session, service, network, joinTo, probe } = await open(startNetworkManager, air);
  const register = vi.spyOn(service.methods, 'Register');
  const joining = joinTo('Home', PASSWORD);
  await expect.poll(() => network('Home').state).toBe('connecting');
  const ask = (from, ssid: string) =>
    from.invoke(
      {
        destination: register.mock.calls[0]![0].sender,
        path: `${ROOT}/SecretAgent`,
        interface: `${NM}.SecretAgent`,
        member: 'GetSecrets',
        signature: 'a{sa{sv}}osasu',
        body: [
          typedGroups({
            connection: { id: '', uuid: '', type: '' },
            '802-11-wireless': { ssid: Buffer.from(ssid) },
          }),
          '/',
          '802-11-wireless-security',
          [],
          3,
        ],
      },
      {},
    );
  const stranger = await startIwd(session);
  await expect(ask(stranger.bus, 'Home')).rejects.toThrow('no such password');
  await expect(ask(service.bus, 'Other')).rejects.toThrow('no such password');
  expect(JSON.stringify(await ask(service.bus, 'Home'))).toContain(PASSWORD);
  await expect(joinTo('Home', PASSWORD)).rejects.toThrow('still being joined');
  await probe.act({ type: 'disconnect' });
  await joining;
});

test('a user who may not add profiles for all gets one of their own, and a refusal is said plainly', async () => {
  const { service, probe, joinTo } = await open(startNetworkManager);
  service.methods.GetPermissions = () => ['a{ss}', { [`${NM}.settings.modify.system`]: 'auth' }];
  const refuse = vi.fn((..._call: any[]) => Promise.reject(failure(`${NM}.PermissionDenied`)));
  service.methods.Set = service.methods.AddAndActivateConnection2 = refuse;
  await expect(joinTo('Library')).rejects.toThrow('cannot join Library: the system (polkit) does not allow');
  expect(refuse.mock.calls[0]![1].connection.permissions).toEqual([expect.stringMatching(/^user:./)]);
  await expect(probe.act({ type: 'power', on: false })).rejects.toThrow('cannot turn Wi-Fi off: the system');
  service.set(ROOT, NM, { WirelessHardwareEnabled: false });
  await expect(probe.act({ type: 'power', on: true })).rejects.toThrow('switch or key');
});

test('iwd serves while NetworkManager has no card, and says what it cannot do', async () => {
  const { session, service, probe, network, joinTo } = await open(startIwd, [
    { name: 'Campus', isEnterprise: true },
  ]);
  const manager = await startNetworkManager(session, AIR);
  await expect.poll(() => network('Home')).toBeDefined();
  manager.set(CARD, `${NM}.Device`, { State: 10 });
  await expect.poll(() => network('Campus')?.security).toBe('other');
  await expect(joinTo('Campus')).rejects.toThrow('iwd needs a file');
  service.methods.GetManagedObjects = () =>
    Promise.reject(failure('org.freedesktop.DBus.Error.AccessDenied'));
  await expect(probe.act({ type: 'disconnect' })).rejects.toThrow('netdev');
});

test("VPN profiles are listed by name without other programs' links, and say why they fail", async () => {
  const { service, watch } = await open(startNetworkManager);
  service.addProfile('vpn', 'work');
  service.addProfile('wireguard', 'Abroad\n');
  service.addProfile('wireguard', 'wg-quick', {}, 8);
  const probe = watch(vpnProfiles);
  const states = () => probe.latest?.value.map(({ name, state }) => `${name} ${state}`);
  await expect.poll(states).toEqual(['Abroad off', 'work off']);
  const [abroad, work] = probe.latest.value;
  await probe.act({ uuid: abroad.uuid, on: true });
  const connecting = probe.act({ uuid: work.uuid, on: true });
  await expect.poll(states).toEqual(['Abroad on', 'work connecting']);
  service.settleVpn(4, 10);
  await expect(connecting).rejects.toThrow('cannot connect work: the login was refused');
  await probe.act({ uuid: abroad.uuid, on: false });
  await expect.poll(states).toEqual(['Abroad off', 'work off']);
});
