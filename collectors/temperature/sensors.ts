import { listDevices, parseAttribute, readLabel } from '../../system/devices';
import type { Files } from '../../system/files';

export interface Sensor {
  path: string;
  /** The driver and its label, such as `k10temp Tctl`. */
  name: string;
  /** It is read from a register of the CPU, so cannot block. */
  isInstant: boolean;
  /** A file that holds 1 while the measurement is not to be trusted, as with an open diode. */
  faultPath?: string;
}

const ON_DIE = /^(coretemp|k10temp|k8temp|zenpower|via_cputemp)\b/;

/** The names that a CPU's sensor goes by, the most trusted first. */
const RANKS = [
  /^coretemp (Package|Physical) id/,
  // On some Ryzens, Tctl is Tdie plus up to 27 degrees, to drive the fan.
  /^(k10temp|zenpower) Tdie/,
  /^(k10temp|zenpower)( Tctl)?$/,
  ON_DIE,
  /^x86_pkg_temp/,
  // The board's chip asks the CPU itself: AMD's over TSI, and Intel's over PECI.
  /^sbtsi| (AMD TSI|TSI\d|SMBUSMASTER 0$|PECI (Agent )?[\d.]+$)/,
  // ARM boards, and the labels of embedded controllers. A Super I/O chip's CPUTIN is often not wired.
  /(^t?|[ _-])cpu(?!tin)|^(big|little)_?core|^cluster\d|^applesmc TC0[PD]/i,
  /^(soc|package)([ _-]|\d|$)|^bcm2835_thermal/i,
  // Firmware's own zone is near the CPU on most laptops.
  /^acpitz/,
];

/** A sensor that is off or not wired says 0, -128, 255 or the like. */
export function isPlausible(celsius: number): boolean {
  return celsius !== 0 && celsius > -60 && celsius < 150;
}

/** `null` if it fails, or reports a fault. */
export async function readInput(
  files: Files,
  { path, isInstant, faultPath }: Sensor,
): Promise<number | null> {
  try {
    if (faultPath && parseAttribute(await files.read(faultPath)) === 1) return null;
    return parseAttribute(await (isInstant ? files.readSoon(path) : files.read(path)));
  } catch {
    return null;
  }
}

/** One input of a hwmon device. */
export interface Channel extends Sensor {
  driver: string;
  /** Such as `temp1` or `fan2`. */
  channel: string;
  /** The folder of the hardware behind it. */
  device: string;
}

export async function hwmonSensors(files: Files, hwmon: string, kinds = 'temp'): Promise<Channel[]> {
  const device = `${hwmon}/device`;
  const isInput = new RegExp(`^(${kinds})\\d+_input$`);
  // Old drivers keep their attributes in the parent device.
  for (const folder of [hwmon, device]) {
    const driver = await readLabel(files, `${folder}/name`);
    if (driver === '') continue;
    const names = await files.list(folder);
    const channels = names.filter((name) => isInput.test(name)).map((name) => name.replace('_input', ''));
    const sensors = channels.map(async (channel) => {
      const name = `${driver} ${await readLabel(files, `${folder}/${channel}_label`)}`.trim();
      const faultPath = names.includes(`${channel}_fault`) ? `${folder}/${channel}_fault` : undefined;
      const path = `${folder}/${channel}_input`;
      return { path, name, isInstant: ON_DIE.test(driver), faultPath, driver, channel, device };
    });
    return Promise.all(sensors);
  }
  return [];
}

async function zoneSensors(files: Files, folder: string): Promise<Sensor[]> {
  if (!/thermal_zone\d+$/.test(folder)) return [];
  return [{ path: `${folder}/temp`, name: await readLabel(files, `${folder}/type`), isInstant: false }];
}

/** The thermal zones of a type, as one group. */
export async function findZones(files: Files, type: string): Promise<Sensor[][]> {
  const zones = (await listDevices(files, 'thermal')).map((folder) => zoneSensors(files, folder));
  const group = (await Promise.all(zones)).flat().filter(({ name }) => name === type);
  return group.length > 0 ? [group] : [];
}

/** Groups of sensors that may be the CPU's, the best first. A group has one for each package, core or cluster. */
export async function findCpuSensors(files: Files): Promise<Sensor[][]> {
  const hwmon = (await listDevices(files, 'hwmon')).map((device) => hwmonSensors(files, device));
  const zones = (await listDevices(files, 'thermal')).map((folder) => zoneSensors(files, folder));
  const [fromHwmon, fromZones] = await Promise.all([Promise.all(hwmon), Promise.all(zones)]);
  // A thermal zone shows in both classes, and is read through one.
  const groups = RANKS.flatMap((rank) =>
    [fromHwmon, fromZones].map((sensors) => sensors.flat().filter(({ name }) => rank.test(name))),
  );
  return groups.filter((group) => group.length > 0);
}
