import type { Config } from './config';

/** Used when there is no file. A block whose hardware is missing hides itself. */
export const defaultConfig: Config = {
  bar: {},
  alerts: {},
  blocks: [
    { type: 'network', options: { sparkline: true } },
    { type: 'wireless', options: {} },
    { type: 'cpu_usage', options: { sparkline: true } },
    { type: 'cpu_temperature', options: {} },
    { type: 'memory', options: {} },
    { type: 'disk', options: {} },
    { type: 'brightness', options: {} },
    { type: 'volume', options: {} },
    { type: 'battery', options: {} },
    { type: 'time', options: {} },
  ],
};
