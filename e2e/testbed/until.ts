import { setTimeout as sleep } from 'node:timers/promises';

/** A guard against hangs, not a speed limit. */
const PATIENCE_MS = 60_000;

/** Waits until `probe` gives something truthy. An error from it counts as "not yet". */
export async function until<T>(
  what: string,
  probe: () => T | Promise<T>,
): Promise<Exclude<T, false | null | undefined>> {
  const deadlineMs = Date.now() + PATIENCE_MS;
  let cause: unknown;
  while (Date.now() < deadlineMs) {
    try {
      const value = await probe();
      if (value) return value as Exclude<T, false | null | undefined>;
    } catch (error) {
      cause = error;
    }
    await sleep(50);
  }
  throw new Error(`gave up waiting for ${what}`, { cause });
}
