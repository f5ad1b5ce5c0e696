import { mkdirSync, readdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { PROPERTY_NAMES } from '../collectors/battery/supply';
import { realMounts } from '../collectors/disk/real-mounts';
import { CollectorService } from '../collectors/service';
import type { Files } from '../system/files';
import { expandGlob } from '../system/glob';
import { openSystem } from '../system/system';
import { anonymousMountinfo, Pseudonyms, withoutIdentifiers } from './anonymize';
import { warn } from './invocation';

/** A list of what is wanted, rather than of what is not, so that no new identifier can slip in. */
const WANTED: Record<string, string[]> = {
  '/proc': ['stat', 'meminfo', 'loadavg', 'uptime', 'diskstats', 'net/dev', 'net/route', 'net/wireless'],
  '/proc/spl/kstat/zfs': ['arcstats'],
  '/sys/class/power_supply/*': ['uevent', 'type', 'scope', ...PROPERTY_NAMES],
  '/sys/class/hwmon/*': ['name', 'temp*_input', 'temp*_label', 'temp*_fault', 'fan*_input', 'fan*_label'],
  '/sys/class/hwmon/*/device': ['temp*_input', 'temp*_label', 'temp*_fault'],
  '/sys/class/thermal/thermal_zone*': ['type', 'temp'],
  '/sys/class/backlight/*': ['type', 'brightness', 'actual_brightness', 'max_brightness', 'device/enabled'],
  '/sys/class/net/*': [
    'type',
    'ifindex',
    'operstate',
    'flags',
    'speed',
    'tun_flags',
    'uevent',
    'device/uevent',
  ],
  '/sys/devices/virtual/net/*': ['operstate'],
};

/** The readings that follow from the files alone, and the fields of them that do. */
const EXPECTED = {
  battery: ['percent', 'state', 'secondsLeft', 'watts'],
  cpu: ['percent'],
  load: ['oneMinute'],
  memory: ['totalBytes', 'availableBytes', 'usedBytes'],
  temperature: ['celsius'],
  brightness: ['percent'],
};

const READ_TIMEOUT_MS = 5000;

async function readFolder(files: Files, folder: string, names: string[]): Promise<Map<string, string>> {
  const texts = new Map<string, string>();
  const readAll = async (): Promise<boolean> => {
    const paths = await Promise.all(names.map((name) => expandGlob(files, `${folder}/${name}`)));
    // An old hwmon driver keeps its name beside its sensors. Any other device's name may be a person's.
    if (folder.endsWith('/device') && paths.flat().length > 0) paths.push([`${folder}/name`]);
    for (const path of paths.flat()) {
      // Drivers answer with an error for what they do not know just now.
      const text = await files.read(path).catch(() => null);
      if (text !== null) texts.set(path, text);
    }
    return true;
  };
  const answered = new AbortController();
  const timeout = sleep(READ_TIMEOUT_MS, false, { signal: answered.signal }).catch(() => true);
  if (!(await Promise.race([readAll(), timeout])))
    warn(`${folder} does not answer, so only a part of it is saved`);
  answered.abort();
  return texts;
}

async function expectedReadings(sysroot: string): Promise<Record<string, unknown>> {
  const service = new CollectorService(openSystem(sysroot));
  const names = Object.keys(EXPECTED) as (keyof typeof EXPECTED)[];
  const watches = names.map((name) => [name, service.watch(name, {}, Infinity)] as const);
  await service.settled();
  const readings = watches.map(([name, { reading }]) => {
    if (reading?.status !== 'ok') return [name, { status: reading?.status }];
    const fields = Object.entries(reading.value).filter(([field]) => EXPECTED[name].includes(field));
    return [name, { status: 'ok', value: Object.fromEntries(fields) }];
  });
  for (const [, watch] of watches) watch.close();
  return Object.fromEntries(readings) as Record<string, unknown>;
}

/** Saves the kernel files that Lintel reads as a tree for `--sysroot`, with what Lintel makes of them in `expected.json`. */
export async function capture(sysroot: string | undefined, directory: string): Promise<void> {
  mkdirSync(directory, { recursive: true });
  if (readdirSync(directory).length > 0) throw new Error(`${directory} is not empty; name a new folder`);
  const save = (path: string, text: string): void => {
    mkdirSync(dirname(join(directory, path)), { recursive: true });
    writeFileSync(join(directory, path), text);
  };

  const { files } = openSystem(sysroot);
  const reads = Object.entries(WANTED).map(async ([pattern, names]) =>
    Promise.all((await expandGlob(files, pattern)).map((folder) => readFolder(files, folder, names))),
  );
  const pseudonyms = new Pseudonyms();
  for (const texts of (await Promise.all(reads)).flat()) {
    for (const [path, text] of texts) {
      const safe = withoutIdentifiers(path, text);
      save(pseudonyms.apply(path), pseudonyms.apply(safe));
    }
  }
  const mounts = files.mounts();
  if (mounts) save('/proc/self/mountinfo', anonymousMountinfo(realMounts(mounts)));
  save('expected.json', `${JSON.stringify({ readings: await expectedReadings(directory) }, null, 2)}\n`);
}
