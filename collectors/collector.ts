import type { Reading } from './reading';
import type { System } from '../system/system';

/**
 * Opens a probe of one thing on the machine. `params` is plain JSON that says which; equal params share a
 * probe. Calling `changed` has the probe read again at once.
 */
export type Collector<Value, Params = NoParams, Action = never> = (
  system: System,
  params: Params,
  changed: () => void,
  others?: OtherCollectors,
) => Probe<Value, Action>;

/** Finds a reading of `lintel snapshot` by its name. */
export type OtherCollectors = (name: string) => Collector<unknown, unknown, unknown> | undefined;

export type NoParams = Record<string, never>;

export interface Probe<Value, Action = never> {
  /**
   * May throw or hang; the service turns both into an error reading, and never starts a read while one is under way.
   * Answer synchronously only from what cannot block.
   */
  read(): Reading<Value> | Promise<Reading<Value>>;
  /** Changes the thing that is read, such as the volume. A read follows. */
  act?(action: Action): void | Promise<void>;
  close?(): void;
  /** For a probe that is meant to take long and has a time-out of its own. */
  staleAfterMs?: number;
  /** A read runs a user's script, so an error is not retried before the next tick. */
  hasSideEffects?: boolean;
}

/** Marks a line of the registry as a reading of `lintel snapshot`, which opens it with `{}` as its params. */
export function inSnapshot<Marked extends Collector<unknown, NoParams, never>>(
  collector: Marked,
): Marked & { isInSnapshot: true } {
  return Object.assign(collector, { isInSnapshot: true as const });
}
