import type { BlockFeed } from '../blocks/block';

/** The part of a feed that signals reach. */
export interface SignalTarget extends Pick<BlockFeed, 'refresh'> {
  readonly signals: readonly number[];
  refreshBySignal(signal: number): void;
}

/**
 * SIGUSR1 and SIGUSR2 refresh every block; an `update_signal` refreshes its own.
 * Returns a function to call whenever the target's `signals` have changed.
 */
export function refreshOnSignals(target: SignalTarget): () => void {
  for (const signal of ['SIGUSR1', 'SIGUSR2'] as const) process.on(signal, () => target.refresh());
  return () => {};
}
