import type { Config } from './config';

/** Used when there is no file. A block whose hardware or service is missing hides itself. */
export const defaultConfig: Config = {
  bar: {},
  alerts: {},
  blocks: [
    { type: 'media', options: { hide_when: 'stopped' } },
    { type: 'microphone', options: { hide_when: 'not recording' } },
    { type: 'keyboard', options: { hide_when: 'count < 2' } },
    { type: 'bluetooth', options: { hide_when: 'not connected' } },
    { type: 'vpn', options: {} },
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
    { type: 'quick_settings', options: {} },
  ],
};
