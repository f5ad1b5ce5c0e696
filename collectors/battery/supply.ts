import { basename } from 'node:path/posix';
import { listDevices, parseAttribute, readLabel } from '../../system/devices';
import type { Files } from '../../system/files';

/** A power supply's properties, under the names of its attribute files, such as `energy_now`. */
export type Properties = Partial<Record<string, string>>;

export interface Supply {
  folder: string;
  /** A `device` powers only itself, as a mouse's battery does. An `adapter` stores nothing. */
  role: 'battery' | 'ups' | 'device' | 'adapter';
}

/** The properties that Lintel uses. */
export const PROPERTY_NAMES = [
  ...['energy', 'charge'].flatMap((kind) =>
    ['now', 'avg', 'full', 'full_design', 'empty', 'empty_design'].map((of) => `${kind}_${of}`),
  ),
  ...['power', 'current', 'voltage', 'time_to_empty', 'time_to_full'].flatMap((of) => [
    `${of}_now`,
    `${of}_avg`,
  ]),
  ...'voltage_min_design voltage_max_design capacity capacity_level cycle_count'.split(' '),
  ...'status present online model_name'.split(' '),
];

const MAX_UEVENT_BYTES = 16 * 1024;
const LEVEL_NAMES = ['energy_now', 'charge_now', 'capacity', 'capacity_level'];
/** Drivers of peripherals that have not always given a scope. */
const DEVICE_NAME = /^(hid-|hidpp_|wacom_|wiimote_|sony_controller_)/;
const ADAPTER_TYPE = /^(Mains|USB|Wireless|BrickID)/;

export function parseProperties(uevent: string): Properties {
  const lines = uevent.matchAll(/^POWER_SUPPLY_(\w+)=(.*)$/gm);
  return Object.fromEntries(
    Array.from(lines, ([, name = '', value = '']) => [name.toLowerCase(), value.trim()]),
  );
}

/**
 * Reads a supply's `uevent`, which has every property in one read. One property that the driver fails to give
 * can fail that whole file, so the attribute files are the second choice.
 */
export async function readProperties(
  files: Files,
  folder: string,
  ueventName = 'uevent',
): Promise<Properties> {
  let failure: unknown;
  const read = (name: string): Promise<string | null> =>
    files.read(`${folder}/${name}`, MAX_UEVENT_BYTES).catch((error: unknown) => {
      failure ??= error;
      return null;
    });

  const properties = parseProperties((await read(ueventName)) ?? '');
  const hasLevel = (): boolean => LEVEL_NAMES.some((name) => properties[name]);
  if (properties['present'] === '0' || hasLevel()) return properties;
  if (ueventName === 'uevent') {
    const present = new Set(await files.list(folder));
    // One at a time, so that a slow battery holds one thread.
    for (const name of PROPERTY_NAMES.filter((each) => present.has(each))) {
      properties[name] ??= (await read(name))?.trim();
    }
  }
  if (failure && !hasLevel() && !properties['status'] && properties['present'] !== '0') throw failure;
  return properties;
}

async function roleOf(files: Files, folder: string): Promise<Supply['role'] | undefined> {
  // Not from `uevent` if it can be helped: reading that wakes a wireless mouse, and may wait for it.
  let type = await readLabel(files, `${folder}/type`);
  let scope = await readLabel(files, `${folder}/scope`);
  if (type === '') {
    const uevent = await files.read(`${folder}/uevent`, MAX_UEVENT_BYTES).catch(() => null);
    const properties = parseProperties(uevent ?? '');
    type = properties['type'] ?? (LEVEL_NAMES.some((name) => properties[name]) ? 'Battery' : '');
    scope ||= properties['scope'] ?? '';
  }
  if (ADAPTER_TYPE.test(type) && scope !== 'Device') return 'adapter';
  if (type !== 'Battery' && type !== 'UPS') return undefined;
  if (scope === 'Device' || (scope === '' && DEVICE_NAME.test(basename(folder)))) return 'device';
  return type === 'UPS' ? 'ups' : 'battery';
}

/** Whether an adapter gives power; `undefined` if it does not say. */
export async function isOnline(files: Files, { folder }: Supply): Promise<boolean | undefined> {
  const read = async (name: string): Promise<string | null> =>
    files.read(`${folder}/${name}`, MAX_UEVENT_BYTES).catch(() => null);
  const online = parseAttribute(
    (await read('online')) ?? parseProperties((await read('uevent')) ?? '')['online'],
  );
  // A programmable USB supply says 2.
  return online === null ? undefined : online > 0;
}

/** Every battery and adapter, whatever its name. */
export async function findSupplies(files: Files): Promise<Supply[]> {
  const supplies: Supply[] = [];
  for (const folder of await listDevices(files, 'power_supply')) {
    const role = await roleOf(files, folder);
    if (role) supplies.push({ folder, role });
  }
  return supplies;
}
