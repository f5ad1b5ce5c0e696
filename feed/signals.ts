import type { BlockFeed } from '../blocks/block';
import { StandIn } from '../system/shell/stand-in';
import { onSignalNumber } from '../system/numbered-signals';

/** The part of a feed that signals reach. */
export interface SignalTarget extends Pick<BlockFeed, 'refresh'> {
  readonly signals: readonly number[];
  refreshBySignal(signal: number): void;
}

const SIGUSR1 = 10;
const SIGUSR2 = 12;

const UNUSABLE: [signals: number[], reason: string][] = [
  [[9, 19], 'no program can catch it'],
  [[1, 2, 3, 15], 'it asks Lintel to end'],
  [[4, 5, 6, 7, 8, 11, 31], 'it reports a crash'],
  [[13, 17], "Lintel's own pipes and children raise it"],
  [[32, 33], 'the C library keeps it for itself'],
];

/**
 * SIGUSR1 and SIGUSR2 refresh every block; an `update_signal` refreshes its own.
 * Returns a function to call whenever the target's `signals` have changed, with the program that Lintel now replaces,
 * if any: signals that are sent to its name count too.
 */
export function refreshOnSignals(
  target: SignalTarget,
  warn: (message: string) => void,
): (replaced?: string) => void {
  for (const signal of ['SIGUSR1', 'SIGUSR2'] as const) process.on(signal, () => target.refresh());
  // A signal stays caught after a reload drops it: the key that sends it would otherwise kill the bar.
  const known = new Set([SIGUSR1, SIGUSR2]);

  const caught: number[] = [];
  const standIn = new StandIn(warn);

  const catchNewSignals = (): void => {
    for (const signal of target.signals) {
      if (known.has(signal)) continue;
      known.add(signal);
      try {
        const [, reason] = UNUSABLE.find(([signals]) => signals.includes(signal)) ?? [];
        if (reason) throw new Error(`${reason}; use 10 (USR1), 12 (USR2) or 34 to 64 (RTMIN+0 to RTMIN+30)`);
        onSignalNumber(signal, () => target.refreshBySignal(signal));
        caught.push(signal);
      } catch (error) {
        warn(`update_signal ${signal} is ignored: ${(error as Error).message}`);
      }
    }
  };
  catchNewSignals();
  return (replaced) => {
    catchNewSignals();
    standIn.set(replaced, caught);
  };
}
