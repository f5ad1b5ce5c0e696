import type { Collector } from '../collector';
import { absent, ok } from '../reading';
import { Scanner, type Process } from './scanner';
import type { SignalRequest } from './signal';

export type { Process };

export interface ProcessesParams {
  /** How old the figures of a sleeping process may be. By default it is read again only once it has run. */
  maxAgeMs?: number;
  /** Only these, the processes that have started since `afterPid` was the last PID, and the ancestors of both. */
  only?: { pids: number[]; afterPid: number };
}

/** Counters, not rates: its users each compare two readings at a pace of their own. */
export interface ProcessesValue {
  /** When the scan began, on the clock of `startSeconds`. */
  uptimeSeconds: number;
  /** The time that all cores together had then been idle. */
  idleSeconds: number;
  /** The PID that the kernel had then given out last. */
  lastPid: number;
  /** The work that this reading took, in reads of one process. */
  cost: number;
  processes: Process[];
}

/** Every process, or a few. The cost of all grows with their number, so watch it only while somebody needs it. */
export const processes: Collector<ProcessesValue, ProcessesParams, SignalRequest> = (
  system,
  { maxAgeMs, only },
) => {
  const { files } = system;
  const scanner = new Scanner(system);
  return {
    async read() {
      const [uptimeSeconds = NaN, idleSeconds = 0] = (files.readNow('/proc/uptime') ?? '')
        .split(' ')
        .map(Number.parseFloat);
      if (!Number.isFinite(uptimeSeconds)) return absent('no /proc/uptime');
      const lastPid = Number(/ (\d{1,7})\s*$/.exec((await files.readSoon('/proc/loadavg')) ?? '')?.[1] ?? 0);
      scanner.cost = 0;
      const found = await (only ? scanner.follow(only.pids, only.afterPid, lastPid) : scanner.scan(maxAgeMs));
      return ok({ uptimeSeconds, idleSeconds, lastPid, cost: scanner.cost, processes: found });
    },
    act: async (request) => (await import('./signal')).sendSignal(system, request),
    close: () => scanner.close(),
  };
};
