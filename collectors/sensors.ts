import { listDevices, parseAttribute, readLabel, watchDevices } from '../system/devices';
import type { Files } from '../system/files';
import { expandGlob } from '../system/glob';
import type { Collector } from './collector';
import { absent, ok } from './reading';
import { hwmonSensors, isPlausible, readInput, type Channel } from './temperature/sensors';

/** Every fan and temperature of hwmon. No two of a kind have the same label. */
export interface SensorsValue {
  fans: { label: string; rpm: number; maxRpm: number | null }[];
  temperatures: {
    label: string;
    celsius: number;
    maxCelsius: number | null;
    criticalCelsius: number | null;
  }[];
  /** The labels of the sensors that were left alone, because their card or drive sleeps. */
  asleep: string[];
  /** The mean clock of the CPU's cores. */
  cpuMegahertz: number | null;
}

export interface SensorsParams {
  /** Leaves out graphics cards and drives, which reads at each tick would keep from falling asleep. */
  withoutSleepers?: boolean;
  /** For reads all day long: leaves out the limits, the single cores, the clock, and any drive that has been idle. */
  isBrief?: boolean;
  fansOnly?: boolean;
}

const SLEEPERS = /^(amdgpu|radeon|nouveau|i915|xe|nvme|drivetemp)$/;
const CORE = /^coretemp Core/;
/** A tachometer that sees no pulse may give all ones. */
const NO_RPM = 0xffff;

async function findChannels(
  files: Files,
  { withoutSleepers, isBrief, fansOnly }: SensorsParams,
): Promise<Channel[]> {
  const channels: Channel[] = [];
  const counts = new Map<string, number>();
  for (const hwmon of await listDevices(files, 'hwmon')) {
    const found = await hwmonSensors(files, hwmon, fansOnly ? 'fan' : 'fan|temp');
    for (const each of found.sort(
      (a, b) => a.channel.length - b.channel.length || (a.channel < b.channel ? -1 : 1),
    )) {
      const name = each.name === each.driver ? `${each.driver} ${each.channel}` : each.name;
      const key = `${each.channel[0]} ${name}`;
      const count = (counts.get(key) ?? 0) + 1;
      counts.set(key, count);
      if ((withoutSleepers && SLEEPERS.test(each.driver)) || (isBrief && CORE.test(name))) continue;
      channels.push({ ...each, name: count > 1 ? `${name} (${count})` : name });
    }
  }
  return channels;
}

async function cpuMegahertz(files: Files): Promise<number | null> {
  const paths = await expandGlob(files, '/sys/devices/system/cpu/cpufreq/policy*/scaling_cur_freq');
  const texts = await Promise.all(paths.map((path) => files.read(path).catch(() => null)));
  const kilohertz = texts.flatMap((text) => parseAttribute(text) || []);
  return kilohertz.length > 0 ? kilohertz.reduce((a, b) => a + b) / kilohertz.length / 1000 : null;
}

export const sensors: Collector<SensorsValue, SensorsParams> = (system, params, changed) => {
  const { files } = system;
  const channels = watchDevices(system, ['hwmon'], () => findChannels(files, params), changed);
  const limits = new Map<string, number | null>();
  const transfers = new Map<string, string>();

  async function isAsleep({ driver, device }: Channel): Promise<boolean> {
    if (!SLEEPERS.test(driver)) return false;
    // An NVMe drive's state is that of the PCI device above it.
    for (const folder of [device, `${device}/device`])
      if ((await readLabel(files, `${folder}/power/runtime_status`)).startsWith('suspend')) return true;
    if (driver !== 'drivetemp' && driver !== 'nvme') return false;
    const [block] = await expandGlob(files, driver === 'nvme' ? `${device}/nvme*n*` : `${device}/block/*`);
    const spins = driver === 'drivetemp' && (await readLabel(files, `${block}/queue/rotational`)) !== '0';
    if (!spins && !params.isBrief) return false;
    // A drive may also rest without the kernel knowing, so it is asked only just after it has moved data.
    const [, , read, , , , written] = (await readLabel(files, `${block}/stat`)).split(/\s+/);
    const [before, now] = [transfers.get(device), `${read} ${written}`];
    transfers.set(device, now);
    return before === undefined || before === now;
  }

  async function limitOf({ path, name }: Channel, kind: 'max' | 'crit'): Promise<number | null> {
    if (params.isBrief) return null;
    const file = path.replace(/input$/, kind);
    const key = `${name} ${file}`;
    if (!limits.has(key)) limits.set(key, parseAttribute(await files.read(file).catch(() => null)) || null);
    return limits.get(key) ?? null;
  }

  return {
    // An embedded controller may take a tenth of a second for each.
    staleAfterMs: 10_000,
    async read() {
      const found = await channels.found();
      if (found.length === 0) return absent(params.fansOnly ? 'no fan in hwmon' : 'no sensor in hwmon');
      const value: SensorsValue = { fans: [], temperatures: [], asleep: [], cpuMegahertz: null };
      const sleeping = new Map<string, boolean>();
      for (const channel of found) {
        const label = channel.name;
        if (!sleeping.has(channel.device)) sleeping.set(channel.device, await isAsleep(channel));
        if (sleeping.get(channel.device)) {
          value.asleep.push(label);
          continue;
        }
        const input = await readInput(files, channel);
        if (input === null) continue;
        if (channel.channel.startsWith('fan')) {
          if (input >= 0 && input < NO_RPM)
            value.fans.push({ label, rpm: input, maxRpm: await limitOf(channel, 'max') });
        } else if (isPlausible(input / 1000)) {
          const [maxCelsius, criticalCelsius] = [
            celsiusOf(await limitOf(channel, 'max')),
            celsiusOf(await limitOf(channel, 'crit')),
          ];
          value.temperatures.push({ label, celsius: input / 1000, maxCelsius, criticalCelsius });
        }
      }
      if (!params.isBrief) value.cpuMegahertz = await cpuMegahertz(files);
      return ok(value);
    },
    close: channels.close,
  };
};

function celsiusOf(millidegrees: number | null): number | null {
  return millidegrees && millidegrees > 0 && isPlausible(millidegrees / 1000) ? millidegrees / 1000 : null;
}
