import type { Collector } from './collector';
import { absent, ok } from './reading';
import { andThen } from '../system/soon';

export interface LoadValue {
  oneMinute: number;
  fiveMinutes: number;
  fifteenMinutes: number;
}

export function parseLoadavg(text: string): LoadValue {
  const match = /^(\d{1,9}(?:\.\d+)?) +(\d{1,9}(?:\.\d+)?) +(\d{1,9}(?:\.\d+)?)/.exec(text);
  if (!match) throw new Error('/proc/loadavg does not start with three numbers');
  return { oneMinute: Number(match[1]), fiveMinutes: Number(match[2]), fifteenMinutes: Number(match[3]) };
}

export const load: Collector<LoadValue> = ({ files }) => ({
  read: () =>
    andThen(files.readSoon('/proc/loadavg'), (text) =>
      text === null ? absent('no /proc/loadavg') : ok(parseLoadavg(text)),
    ),
});
