import { basename } from 'node:path/posix';
import { chargeOf } from './battery/charge';
import { readGauge } from './battery/gauge';
import { findSupplies, readProperties, type Properties } from './battery/supply';
import type { Collector } from './collector';
import { absent, ok } from './reading';
import { watchDevices } from '../system/devices';

/** Devices with a battery of their own, such as mice. */
export interface PeripheralsValue {
  /** `level` is a word such as `Low`, which is all that some devices tell. */
  devices: { name: string; percent: number | null; level: string | null; charging: boolean }[];
}

function describe(folder: string, properties: Properties): PeripheralsValue['devices'] {
  const { percent, state } = chargeOf(readGauge(properties));
  const { capacity_level: word, model_name: model, present, online } = properties;
  const level = word && word !== 'Unknown' ? word : null;
  // A device that is switched off or out of reach keeps its folder.
  const isAway = present === '0' || (online === '0' && state === 'unknown');
  if (isAway || (percent === null && level === null)) return [];
  return [{ name: model || basename(folder), percent, level, charging: state === 'charging' }];
}

export const peripherals: Collector<PeripheralsValue> = (system, _, changed) => {
  const { files } = system;
  const supplies = watchDevices(system, ['power_supply'], () => findSupplies(files), changed);
  return {
    async read() {
      const found = (await supplies.found()).filter(({ role }) => role === 'device');
      const described = found.map(async ({ folder }) =>
        describe(folder, await readProperties(files, folder).catch(() => ({}))),
      );
      const devices = (await Promise.all(described)).flat();
      return devices.length > 0 ? ok({ devices }) : absent('no device with a battery');
    },
    close: supplies.close,
  };
};
