import type { Collector, Probe } from '../collector';
import { absent, ok, type Reading } from '../reading';
import { watchDevices } from '../../system/devices';
import type { Files } from '../../system/files';
import { expandGlob } from '../../system/glob';
import { findCpuSensors, findZones, isPlausible, readInput, type Sensor } from './sensors';

export interface TemperatureValue {
  celsius: number;
  /** The sensor's name, where it was found by name. */
  sensor: string | null;
  path: string;
}

export interface TemperatureParams {
  /** A file of millidegrees, or a pattern whose first match is one. Without it, the CPU's sensor is found by name. */
  path?: string;
  /** Read where no sensor is known to be the CPU's. */
  fallbackPath?: string;
  /** Takes the thermal zone of this type in place of the CPU's sensor. */
  zoneType?: string;
}

async function readSensor(files: Files, sensor: Sensor): Promise<TemperatureValue[]> {
  const celsius = ((await readInput(files, sensor)) ?? 0) / 1000;
  return isPlausible(celsius) ? [{ celsius, sensor: sensor.name, path: sensor.path }] : [];
}

async function readPath(files: Files, pattern: string): Promise<Reading<TemperatureValue>> {
  // hwmon numbers change between boots. Below its own device, a sensor is the same under any number.
  const renumbered = pattern.replace(/^(\/sys\/devices\/(?!virtual\/).*\/hwmon)\d+\//, '$1*/');
  for (const each of new Set([pattern, renumbered])) {
    for (const path of await expandGlob(files, each)) {
      const text = await files.read(path, 64);
      if (text === null) continue;
      const millidegrees = parseInt(text, 10);
      if (Number.isNaN(millidegrees)) throw new Error(`${path} holds no number`);
      return ok({ celsius: millidegrees / 1000, sensor: null, path });
    }
  }
  return absent(`no ${pattern}`);
}

export const temperature: Collector<TemperatureValue, TemperatureParams> = (
  system,
  { path, fallbackPath, zoneType },
  changed,
): Probe<TemperatureValue> => {
  const { files } = system;
  if (path !== undefined) return { read: () => readPath(files, path) };

  const find = (): Promise<Sensor[][]> =>
    zoneType === undefined ? findCpuSensors(files) : findZones(files, zoneType);
  const sensors = watchDevices(system, ['hwmon', 'thermal'], find, changed);
  return {
    async read() {
      const groups = await sensors.found();
      for (const group of groups) {
        const values: TemperatureValue[] = [];
        for (const sensor of group) values.push(...(await readSensor(files, sensor)));
        if (values.length > 0) return ok(values.reduce((a, b) => (b.celsius > a.celsius ? b : a)));
      }
      if (fallbackPath !== undefined) return readPath(files, fallbackPath);
      if (groups.length === 0)
        return absent(
          zoneType === undefined ? 'no CPU temperature sensor' : `no thermal zone of the type ${zoneType}`,
        );
      sensors.forget();
      throw new Error(`${groups[0]?.[0]?.path} gives no temperature`);
    },
    close: sensors.close,
  };
};
