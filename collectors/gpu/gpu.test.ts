import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, beforeEach, describe, expect, test, vi } from 'vitest';
import { koffi } from '../../system/native';
import { Machine } from '../testing/machine';
import { gpu } from '.';
import { AMD_DEVICE, compileNvml, pciDevice } from './testing/cards';

const CARD = '/sys/class/drm/card1';
const DEVICE = `${CARD}/device`;
const GIB = 2 ** 30;

/** Gives the paths that are read from now on, and whose reading wakes a card or restarts its countdown. */
function spyOnSensors({ system }: Machine) {
  const spies = (['read', 'readSoon', 'readNow'] as const).map((name) => vi.spyOn(system.files, name));
  return () =>
    spies
      .flatMap((spy) => spy.mock.calls.map(([path]) => path))
      .filter((path) => /busy|_input|residency|used/.test(path));
}

test('amdgpu gives use, memory and the edge temperature', async () => {
  const machine = new Machine({ [DEVICE]: AMD_DEVICE });
  const probe = machine.open(gpu);
  expect(await probe.value()).toEqual({
    name: 'AMD',
    driver: 'amdgpu',
    address: '0000:03:00.0',
    state: 'awake',
    percent: 42,
    memoryUsedBytes: 3 * GIB,
    memoryTotalBytes: 16 * GIB,
    celsius: 54,
  });
  machine.write(
    { gpu_busy_percent: 65535, mem_info_vram_used: 'junk', 'hwmon/hwmon4/temp1_input': 511000 },
    DEVICE,
  );
  expect(await probe.value()).toMatchObject({ percent: null, memoryUsedBytes: null, celsius: null });
});

test('the strongest card is the default, and a name, address or driver picks another', async () => {
  const machine = new Machine({
    '/sys/class/drm/card0/device': pciDevice('amdgpu', '0000:c1:00.0', { mem_info_vram_total: GIB / 2 }),
    [DEVICE]: AMD_DEVICE,
    '/sys/class/drm/card2/device': pciDevice('i915', '0000:00:02.0'),
    '/sys/class/drm/card3/device': pciDevice('bochs-drm', '0000:00:01.0'),
  });
  const address = async (card?) => (await machine.open(gpu, { card }).value()).address;
  expect(await address()).toBe('0000:03:00.0');
  for (const card of ['card0', '0000:c1:00.0', 'c1:00.0']) expect(await address(card)).toBe('0000:c1:00.0');
  expect(await address('i915')).toBe('0000:00:02.0');
  await expect(address('card3')).rejects.toThrow('absent: no graphics card card3');
  await expect(new Machine().open(gpu).value()).rejects.toThrow('absent: no AMD, Intel or NVIDIA card');
});

test.for([
  ['that has a memory controller', {}, pciDevice('amdgpu', '0000:03:00.0', { mem_busy_percent: 5 })],
  ['that has a fan', {}, pciDevice('amdgpu', '0000:03:00.0', { 'hwmon/hwmon2/fan1_input': 0 })],
  ['that tells nothing', { 'hwmon/hwmon1/in1_input': 900 }, pciDevice('amdgpu', '0000:03:00.0')],
  ["of Intel's", { 'hwmon/hwmon1/in1_input': 900 }, pciDevice('xe', '0000:03:00.0')],
] as const)('a separate card %s comes before an integrated one with more memory', async ([, signs, card]) => {
  const integrated = pciDevice('amdgpu', '0000:c1:00.0', { mem_info_vram_total: 32 * GIB, ...signs });
  const machine = new Machine({ '/sys/class/drm/card0/device': integrated, [DEVICE]: card });
  expect((await machine.open(gpu).value()).address).toBe('0000:03:00.0');
});

test.each(['suspended', 'suspending'])('a %s card is not asked', async (status) => {
  const machine = new Machine({ [DEVICE]: { ...AMD_DEVICE, 'power/runtime_status': `${status}\n` } });
  const asked = spyOnSensors(machine);
  expect(await machine.open(gpu).value()).toMatchObject({ state: 'asleep', percent: null, celsius: null });
  expect(asked()).toEqual([]);
});

test('an idle card is left alone for longer than its delay, unless it lights a screen', async () => {
  const machine = new Machine({ [DEVICE]: { ...AMD_DEVICE, 'power/control': 'auto\n' } });
  machine.write({ [`${CARD}-DP-1`]: { enabled: 'disabled\n', dpms: 'On\n' } });
  const probe = machine.open(gpu);
  await probe.value();
  machine.write({ gpu_busy_percent: 1 }, DEVICE);
  expect(await probe.value()).toMatchObject({ state: 'awake', percent: 1 });

  const asked = spyOnSensors(machine);
  machine.write({ gpu_busy_percent: 2 }, DEVICE);
  await machine.time.step(9999);
  expect(await probe.value()).toMatchObject({ state: 'resting', percent: 1, celsius: 54 });
  expect(asked()).toEqual([]);
  await machine.time.step(1);
  expect(await probe.value()).toMatchObject({ state: 'awake', percent: 2 });

  machine.write({ [`${CARD}-DP-1`]: { enabled: 'enabled\n', dpms: 'On\n' } });
  expect(await probe.value()).toMatchObject({ state: 'awake' });
  machine.write({ [`${CARD}-DP-1/dpms`]: 'Off\n' });
  expect(await probe.value()).toMatchObject({ state: 'resting' });
});

test.each([
  ['i915', `${CARD}/power/rc6_residency_ms`],
  ['xe', `${DEVICE}/tile0/gt0/gtidle/idle_residency_ms`],
])('with %s, use is the time not spent powered down', async (driver, counter) => {
  const machine = new Machine({ [DEVICE]: pciDevice(driver, '0000:00:02.0'), [counter]: 5000 });
  const probe = machine.open(gpu);
  const percentAt = async (idleMs) => {
    machine.write({ [counter]: idleMs });
    await machine.time.step(1000);
    return (await probe.value()).percent;
  };
  expect(await probe.value()).toMatchObject({
    name: 'Intel',
    percent: null,
    memoryUsedBytes: null,
    celsius: null,
  });
  expect([await percentAt(5750), await percentAt(6753), await percentAt(10)]).toEqual([25, 0, null]);
  machine.write({ [`${CARD}/power/rc6_enable`]: 0 });
  expect(await percentAt(10)).toBe(driver === 'xe' ? 100 : null);
});

const NVIDIA = '/sys/bus/pci/drivers/nvidia/0000:01:00.0';
const nvidiaMachine = (more = {}) => new Machine({ [NVIDIA]: pciDevice('nvidia', '0000:01:00.0', more) });

describe('NVIDIA', () => {
  const folder = mkdtempSync(join(tmpdir(), 'nvml-'));
  // Once it is loaded, the collector finds it by its name.
  const library = koffi().load(compileNvml(folder));
  const get = (name) => koffi().decode(library.symbol(`test_${name}`, 'int'), 'int');
  const set = (name, value) => koffi().encode(library.symbol(`test_${name}`, 'int'), 'int', value);
  afterAll(() => rmSync(folder, { recursive: true }));
  beforeEach(async () => {
    await vi.waitUntil(() => get('users') === 0, 20_000);
    for (const [name, value] of Object.entries({ percent: 37, status: 0, calls: 0 })) set(name, value);
  });

  test('NVML gives the figures, and is started once for a card that never sleeps', async () => {
    const probe = nvidiaMachine().open(gpu);
    await probe.value();
    expect(await probe.value()).toMatchObject({
      name: 'NVIDIA GeForce RTX 4060',
      percent: 37,
      memoryUsedBytes: 5 * GIB,
      memoryTotalBytes: 8 * GIB,
      celsius: 61,
    });
    expect(get('users')).toBe(1);
    probe.close();
    await expect.poll(() => get('users')).toBe(0);
  });

  test('a card that may sleep is not held, not asked while idle, and not woken', async () => {
    const machine = nvidiaMachine({ 'power/control': 'auto\n' });
    const probe = machine.open(gpu);
    expect((await probe.value()).percent).toBe(37);
    expect(get('users')).toBe(0);
    set('percent', 0);
    await probe.value();
    set('calls', 0);
    await machine.time.step(29_000);
    expect((await probe.value()).state).toBe('resting');
    machine.write({ 'power/runtime_status': 'suspended\n' }, NVIDIA);
    expect(await probe.value()).toMatchObject({ state: 'asleep', name: 'NVIDIA GeForce RTX 4060' });
    expect(get('calls')).toBe(0);
    machine.write({ 'power/runtime_status': 'active\n' }, NVIDIA);
    expect((await probe.value()).state).toBe('awake');
  });

  test('NVML is not started while another of its cards sleeps', async () => {
    const machine = nvidiaMachine();
    const other = pciDevice('nvidia', '0000:02:00.0', { 'power/runtime_status': 'suspended\n' });
    machine.write({ '/sys/bus/pci/drivers/nvidia/0000:02:00.0': other });
    expect(await machine.open(gpu).value()).toMatchObject({ address: '0000:01:00.0', percent: null });
    expect(get('calls')).toBe(0);
  });

  test('what a card does not support is missing, and a fault is named and passes', async () => {
    const probe = nvidiaMachine().open(gpu);
    set('status', 3);
    expect(await probe.value()).toMatchObject({
      name: 'NVIDIA',
      percent: null,
      memoryUsedBytes: null,
      celsius: null,
    });
    set('status', 15);
    expect(await probe.read()).toEqual({ status: 'error', reason: 'NVML: GPU is lost' });
    expect(get('users')).toBe(0);
    set('status', 0);
    expect((await probe.value()).percent).toBe(37);
  });
});
