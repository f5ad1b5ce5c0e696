import { constants } from 'node:os';

/** How one run of Electron ended, when that was not meant. */
export interface Run {
  /** As the shell gives it: a signal is 128 and its number. `hung` is a start that took too long. */
  status: number | 'hung';
  /** Whether its windows were up. */
  hasStarted: boolean;
  /** Why it gave up by itself, if it did. */
  fault: string | undefined;
  ranMs: number;
}

/** What the earlier runs have shown. */
export interface History {
  /** Whether Electron gets the tuning flags. */
  isTuned: boolean;
  hasStarted: boolean;
  /** Deaths with no steady run between them. */
  deaths: number;
}

export type Recovery =
  | { step: 'restart' | 'untune'; cause: string; delayMs: number; history: History }
  | { step: 'give up'; cause: string };

/** The waits before each restart in a row. One more death hands over to i3bar. */
const RESTART_DELAYS_MS = [0, 250, 1000, 4000];
/** After a run of this length, a death is a new fault and not the old one again. */
const STEADY_MS = 5 * 60_000;
const SIGNAL_BASE = 128;

/** Decides what to do about a run that has ended. */
export function recoveryFrom(run: Run, before: History): Recovery {
  const cause = causeOf(run);
  const history = { ...before, hasStarted: before.hasStarted || run.hasStarted };
  if (run.fault !== undefined || run.status === 'hung' || !history.hasStarted) {
    if (!history.isTuned) return { step: 'give up', cause };
    return { step: 'untune', cause, delayMs: 0, history: { ...history, isTuned: false } };
  }
  const deaths = (run.ranMs < STEADY_MS ? before.deaths : 0) + 1;
  const delayMs = RESTART_DELAYS_MS[deaths - 1];
  if (delayMs === undefined)
    return { step: 'give up', cause: `the bar has ended ${deaths} times in a row. The last time, ${cause}` };
  return { step: 'restart', cause, delayMs, history: { ...history, deaths } };
}

function causeOf({ status, hasStarted, fault }: Run): string {
  if (fault !== undefined) return fault;
  if (status === 'hung') return 'Electron hung before its window was up';
  const signal = Object.entries(constants.signals).find(([, number]) => number === status - SIGNAL_BASE)?.[0];
  // See electron/freeze-guard.ts.
  if (signal === 'SIGALRM') return 'Electron froze';
  const how = signal ? `was killed by ${signal}` : `exited with status ${status}`;
  return hasStarted ? `Electron ${how}` : `Electron ended before its window was up (it ${how})`;
}
