import type { PanelName } from '../../blocks/block';
import { ok } from '../../collectors/reading';
import type { Config } from '../../config/config';
import { configuredZones, timeLocale, ZONE_FORMATS, zoneFrom } from './clock';
import type { PanelData, RangeName } from './contract';
import type { History } from './history/history';
import { LIVE_INTERVAL_MS } from './history/pace';
import { notableInterfaces } from './interfaces';
import type { Watches } from './watches';

/** For what is slow to read, or reports its own changes. */
const SLOW_INTERVAL_MS = 5000;

export interface Sources {
  watches: Watches;
  history: History;
  config: Config;
  range: RangeName;
  now: number;
}

/** What each panel draws. Asking `watches` for a reading is also what keeps it being read. */
export const panelData: Record<PanelName, (sources: Sources) => PanelData> = {
  cpu: ({ watches, history, range, now }) => ({
    cpu: watches.get('cpu', {}, LIVE_INTERVAL_MS).reading,
    load: watches.get('load', {}, SLOW_INTERVAL_MS).reading,
    temperature: watches.get('temperature', {}, SLOW_INTERVAL_MS).reading,
    cpuHistory: history.cpu.points(range, now),
  }),

  memory: ({ watches, history, range, now }) => ({
    memory: watches.get('memory', {}, LIVE_INTERVAL_MS).reading,
    memoryHistory: history.memory.points(range, now),
  }),

  network({ watches, history, range, now }) {
    const network = watches.get('network', {}, LIVE_INTERVAL_MS).reading;
    if (network?.status !== 'ok') return { network };
    const interfaces = notableInterfaces(network.value);
    const connected = interfaces.filter(({ up }) => up);
    return {
      network: ok({ ...network.value, interfaces }),
      networkHistory: connected.map(({ name }) => ({
        name,
        points: history.trackOf(name).points(range, now),
      })),
      wireless: connected
        .filter(({ kind }) => kind === 'wireless')
        .map(
          ({ name }) => watches.get('wireless', { interface: name, noise: false }, SLOW_INTERVAL_MS).reading,
        )
        .flatMap((reading) => (reading?.status === 'ok' ? reading.value : [])),
    };
  },

  disk: ({ watches }) => ({ disk: watches.get('disk', {}, LIVE_INTERVAL_MS).reading }),

  battery({ watches, history, range, now }) {
    const battery = watches.get('battery', {}, SLOW_INTERVAL_MS).reading;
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

  volume: ({ watches }) => ({
    volume: watches.get('volume', {}, SLOW_INTERVAL_MS).reading,
    sound: watches.get('sound', {}, SLOW_INTERVAL_MS).reading,
  }),

  brightness: ({ watches }) => ({ brightness: watches.get('brightness', {}, LIVE_INTERVAL_MS).reading }),

  clock({ watches, config, now }) {
    const zones = [undefined, ...configuredZones(config)].flatMap((timezone) => {
      const { reading } = watches.get('clock', { formats: ZONE_FORMATS, timezone }, LIVE_INTERVAL_MS);
      return reading?.status === 'ok' ? zoneFrom(timezone ?? null, reading.value.texts) : [];
    });
    return { clock: { now, locale: timeLocale(process.env), zones } };
  },
};
