import type { PanelName } from '../../blocks/block';
import { ok, type Reading } from '../../collectors/reading';
import type { CollectorName, ValueOf } from '../../collectors/registry';
import type { WirelessValue } from '../../collectors/wireless';
import type { Config } from '../../config/config';
import type { BarBlocks } from '../../blocks/bar-blocks';
import { calendarLocale } from './calendar-locale';
import { configuredZones, ZONE_FORMATS, zoneFrom } from './clock';
import type { PanelData } from './contract';
import type { RangeName } from '../../history/points';
import type { History } from '../../history/history';
import { LIVE_INTERVAL_MS } from '../../history/pace';
import { notableInterfaces } from '../../history/interfaces';
import type { Watches } from './watches';

/** For what is slow to read, or reports its own changes. */
const SLOW_INTERVAL_MS = 5000;

export interface Sources {
  watches: Watches;
  history: History;
  config: Config;
  blocks: BarBlocks;
  range: RangeName;
  now: number;
}

/** The very reading that the bar's block shows, counted as it counts. Without such a block, the whole machine's. */
function asInBar<Name extends CollectorName>(
  { watches, blocks }: Sources,
  name: Name,
  intervalMs: number,
): Reading<ValueOf<Name>> | undefined {
  const reading = watches.show(name, blocks.paramsOf(name), intervalMs);
  return reading?.status === 'ok' ? ok(blocks.count(name, reading.value)) : reading;
}

/** Has all blocks of a collector keep up with the panel, and gives their values. */
function valuesInBar<Name extends CollectorName>(
  { watches, blocks }: Sources,
  name: Name,
  intervalMs: number,
): ValueOf<Name>[] {
  const readings = blocks.paramsOf(name).map((params) => watches.get(name, params, intervalMs).reading);
  return readings.flatMap((reading) => (reading?.status === 'ok' ? [reading.value] : []));
}

/** A block may show one battery of several. The panel then shows their sum, and lists that one with the others. */
function batteryReading(sources: Sources): PanelData['battery'] {
  const shown = asInBar(sources, 'battery', SLOW_INTERVAL_MS);
  const all = sources.watches.get('battery', {}, SLOW_INTERVAL_MS).reading;
  if (!all) return undefined;
  const hasMore =
    all.status === 'ok' &&
    shown?.status === 'ok' &&
    all.value.batteries.length > shown.value.batteries.length;
  return hasMore ? ok(sources.blocks.count('battery', all.value)) : shown;
}

/** What each panel draws. Asking `watches` for a reading is also what keeps it being read. */
export const panelData: Record<PanelName, (sources: Sources) => PanelData> = {
  cpu: (sources) => ({
    cpu: asInBar(sources, 'cpu', LIVE_INTERVAL_MS),
    load: asInBar(sources, 'load', SLOW_INTERVAL_MS),
    temperature: asInBar(sources, 'temperature', SLOW_INTERVAL_MS),
    cpuHistory: sources.history.cpu.points(sources.range, sources.now),
  }),

  memory: (sources) => ({
    memory: asInBar(sources, 'memory', LIVE_INTERVAL_MS),
    memoryHistory: sources.history.memory.points(sources.range, sources.now),
  }),

  network(sources) {
    const { watches, history, range, now } = sources;
    const network = watches.get('network', {}, LIVE_INTERVAL_MS).reading;
    const traffic = valuesInBar(sources, 'traffic', LIVE_INTERVAL_MS);
    const radios = valuesInBar(sources, 'wireless', SLOW_INTERVAL_MS);
    if (network?.status !== 'ok') return { network };
    // A block has a meter of its own, which reads the counters a moment apart.
    const interfaces = notableInterfaces(network.value).map((each) => {
      const { rxBytesPerSecond, txBytesPerSecond } = traffic.find(({ name }) => name === each.name) ?? each;
      return { ...each, rxBytesPerSecond, txBytesPerSecond };
    });
    const radioOf = (name: string): WirelessValue[] => {
      const inBar = radios.find((radio) => radio.name === name);
      if (inBar) return [inBar];
      const { reading } = watches.get('wireless', { interface: name, noise: false }, SLOW_INTERVAL_MS);
      return reading?.status === 'ok' ? [reading.value] : [];
    };
    const connected = interfaces.filter(({ up }) => up);
    return {
      network: ok({ ...network.value, interfaces }),
      networkHistory: connected.map(({ name }) => ({
        name,
        points: history.trackOf(name).points(range, now),
      })),
      wireless: connected.flatMap(({ name, kind }) => (kind === 'wireless' ? radioOf(name) : [])),
    };
  },

  disk(sources) {
    valuesInBar(sources, 'filesystem', LIVE_INTERVAL_MS);
    return {
      disk: sources.watches.get('disk', {}, LIVE_INTERVAL_MS).reading,
      diskStyle: sources.blocks.diskStyle,
    };
  },

  battery(sources) {
    const { watches, history, range, now } = sources;
    const battery = batteryReading(sources);
    const points = history.battery.points(range, now);
    const percent = battery?.status === 'ok' ? battery.value.percent : null;
    // The history samples the charge once a minute, so the present reading carries the line to the edge.
    if (percent !== null && now > (points.times.at(-1) ?? 0)) {
      points.times.push(now);
      for (const { means, peaks } of points.columns)
        for (const values of [means, peaks]) values.push(percent);
    }
    return {
      battery,
      batteryHistory: points,
      peripherals: watches.get('peripherals', {}, SLOW_INTERVAL_MS).reading,
    };
  },

  volume(sources) {
    const volume = asInBar(sources, 'volume', SLOW_INTERVAL_MS);
    const sound = asInBar(sources, 'sound', SLOW_INTERVAL_MS);
    const [{ device = 'default' } = {}] = sources.blocks.paramsOf('volume');
    const chosen = sound?.status === 'ok' && sound.value.outputs.find(({ isDefault }) => isDefault);
    // The two readings come a moment apart, and the level must switch together with the output.
    const showsChosen = chosen && volume?.status === 'ok' && /^(default|pulse)$/i.test(device);
    return { volume: showsChosen ? ok(chosen.volume) : volume, sound };
  },

  brightness: (sources) => ({ brightness: asInBar(sources, 'brightness', LIVE_INTERVAL_MS) }),

  clock(sources) {
    const { watches, config, blocks, now } = sources;
    valuesInBar(sources, 'clock', LIVE_INTERVAL_MS);
    const zones = [undefined, ...configuredZones(config)].flatMap((timezone) => {
      const { reading } = watches.get('clock', { formats: ZONE_FORMATS, timezone }, LIVE_INTERVAL_MS);
      return reading?.status === 'ok' ? zoneFrom(timezone ?? null, reading.value.texts) : [];
    });
    return { clock: { now, locale: calendarLocale(blocks.clockLocale, process.env), zones } };
  },
};
