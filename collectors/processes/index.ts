import type { Collector, NoParams } from '../collector';
import { absent, ok } from '../reading';
import { libcFunction } from '../../system/native';
import { Scanner } from './scanner';
import type { SignalRequest } from './signal';
import type { Stat } from './stat';

export interface Process extends Omit<Stat, 'residentPages'> {
  residentBytes: number;
}

/** Counters, not rates: its users each compare two readings at a pace of their own. */
export interface ProcessesValue {
  /** When the scan began, on the clock of `startSeconds`. */
  uptimeSeconds: number;
  processes: Process[];
}

const getpagesize = libcFunction<[]>('int getpagesize()');

/** Every process. A read opens one file for each, so watch it only while somebody needs it. */
export const processes: Collector<ProcessesValue, NoParams, SignalRequest> = (system) => {
  const scanner = new Scanner(system);
  return {
    async read() {
      const uptimeSeconds = Number.parseFloat(system.files.readNow('/proc/uptime') ?? '');
      if (!Number.isFinite(uptimeSeconds)) return absent('no /proc/uptime');
      const pageBytes = getpagesize();
      const stats = await scanner.scan();
      return ok({
        uptimeSeconds,
        processes: stats.map(({ residentPages, ...stat }) => ({
          ...stat,
          residentBytes: residentPages * pageBytes,
        })),
      });
    },
    act: async (request) => (await import('./signal')).sendSignal(system, request),
    close: () => scanner.close(),
  };
};
