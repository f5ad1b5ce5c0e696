import type { Probe } from '../collector';
import type { Reading } from '../reading';
import { STALE_AFTER_MS } from '../guarded-probe';
import type { Time } from '../../system/time';

/** A frozen server sends no events either, and only a question tells it from a quiet one. */
export const READS_PER_CHECK = 5;

export interface EventedDevice<Value, Action> {
  read(): Promise<Reading<Value>>;
  act(action: Action): Promise<void>;
  close(): void;
}

/**
 * A probe of a device that announces its changes. Between them it answers from memory. Reads and actions take turns,
 * so each step of a fast scroll starts where the last one ended.
 */
export function eventedProbe<Value, Action>(
  time: Time,
  changed: () => void,
  open: (changed: () => void) => EventedDevice<Value, Action>,
): Probe<Value, Action> {
  let known: Reading<Value> | undefined;
  let readsLeft = 0;
  let queue: Promise<unknown> = Promise.resolve();
  let busySince: number | undefined;

  const device = open(() => {
    readsLeft = 0;
    changed();
  });

  function inTurn<Result>(task: () => Result | Promise<Result>): Promise<Result> {
    const result = queue.then(() => {
      busySince = time.monotonic();
      return task();
    });
    queue = result.catch(() => {}).then(() => (busySince = undefined));
    return result;
  }

  return {
    read() {
      if (known && --readsLeft > 0 && busySince === undefined) return known;
      return inTurn(async () => {
        known = undefined;
        readsLeft = READS_PER_CHECK;
        return (known = await device.read());
      });
    },
    act(action) {
      // Or all that was scrolled at a frozen server would blare out when it thaws.
      if (busySince !== undefined && time.monotonic() - busySince >= STALE_AFTER_MS) {
        throw new Error('the sound system does not answer');
      }
      return inTurn(() => device.act(action).finally(() => (readsLeft = 0)));
    },
    close: () => device.close(),
  };
}
