import type { Collector } from '../collector';
import { driveBytes } from '../disk/traffic';
import { absent, ok } from '../reading';
import { Scanner, type Process } from './scanner';
import type { SignalRequest } from './signal';
import { readSockets, type Sockets } from './sockets';
import type { InAndOut } from './stat';

export type { InAndOut, Process };

export interface ProcessesParams {
  /** How old the figures of a sleeping process may be. By default it is read again only once it has run. */
  maxAgeMs?: number;
  /** Only these, the processes that have started since `afterPid` was the last PID, and the ancestors of both. */
  only?: { pids: number[]; afterPid: number };
  /** Also what each has moved on the drives and the network. */
  withTransfers?: boolean;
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
  /** With `withTransfers`, where the machine has them: the counters of all drives, and the sockets. */
  driveBytes?: InAndOut;
  sockets?: Sockets;
}

/** Every process, or a few. The cost of all grows with their number, so watch it only while somebody needs it. */
export const processes: Collector<ProcessesValue, ProcessesParams, SignalRequest> = (
  system,
  { maxAgeMs, only, withTransfers },
) => {
  const { files } = system;
  const scanner = new Scanner(system, withTransfers);
  return {
    async read() {
      const [uptimeSeconds = NaN, idleSeconds = 0] = (files.readNow('/proc/uptime') ?? '')
        .split(' ')
        .map(Number.parseFloat);
      if (!Number.isFinite(uptimeSeconds)) return absent('no /proc/uptime');
      const lastPid = Number(/ (\d{1,7})\s*$/.exec((await files.readSoon('/proc/loadavg')) ?? '')?.[1] ?? 0);
      scanner.cost = 0;
      // The sockets of this kernel say nothing of a sysroot's processes.
      const hasSockets = withTransfers && system.sysroot === undefined;
      const withOwners = hasSockets ? readSockets(system) : undefined;
      const drives = withTransfers ? driveBytes((await files.readSoon('/proc/diskstats')) ?? '') : undefined;
      const found = await (only ? scanner.follow(only.pids, only.afterPid, lastPid) : scanner.scan(maxAgeMs));
      const sockets = await withOwners?.(found);
      const cost = scanner.cost + (sockets?.cost ?? 0);
      return ok({ uptimeSeconds, idleSeconds, lastPid, cost, processes: found, driveBytes: drives, sockets });
    },
    act: async (request) => (await import('./signal')).sendSignal(system, request),
    close: () => scanner.close(),
  };
};
