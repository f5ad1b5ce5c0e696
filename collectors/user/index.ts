import { BackOff } from '../../system/back-off';
import type { Answer, Outcome } from './protocol';
import type { Collector } from '../collector';
import { absent, failed, ok } from '../reading';
import { Client } from './client';
import { LentReadings } from './readings';

export type { Part } from 'lintel';
export type { Declaration, Outcome } from './protocol';

/** Each start of an endless loop costs seconds of processor time. */
export const MAX_RESTART_DELAY_MS = 600_000;

export type UserParams =
  /** `digest` changes with the code, and so makes a save open a new probe. */
  | { path: string; digest: string; options: object }
  /** Why the block cannot be started at all. */
  | { fault: string };

export interface UserAction {
  action: string;
  argument: string;
}

/** Reads a block that the user wrote, in another process. */
export const user: Collector<Outcome, UserParams, UserAction> = (system, params, changed, others) => {
  if ('fault' in params) return { read: () => failed(params.fault), hasSideEffects: true };
  const { time } = system;
  const { path, options } = params;
  const readings = new LentReadings(system, others, changed);
  let startedAt = time.monotonic();
  const backOff = new BackOff({ longestMs: MAX_RESTART_DELAY_MS });
  let crash: { error: string; untilMs: number } | undefined;

  const crashed = (error: string): void => {
    if (crash) return;
    const delayMs = backOff.next(time.monotonic() - startedAt);
    crash = { error, untilMs: time.monotonic() + delayMs };
  };
  const client = new Client(path, { changed, crashed, reading: (name) => readings.read(name) });

  /** After a crash, the service's retries get the same error until it is time to start again. */
  const ask: Client['ask'] = async (question): Promise<Answer> => {
    if (crash && time.monotonic() < crash.untilMs) return { error: crash.error };
    if (crash) [crash, startedAt] = [undefined, time.monotonic()];
    const answer = await client.ask(question);
    if (answer.isCrash) crashed(answer.error ?? '');
    return answer;
  };

  return {
    // The runner's time-outs and the watchdog always answer first.
    staleAfterMs: 2 ** 30,
    async read() {
      const { outcome, error } = await ask({ type: 'read', options });
      if (error !== undefined) return failed(error);
      return outcome ? ok(outcome) : absent('it has nothing to show');
    },
    async act(action) {
      const { error, isCrash } = await ask({ type: 'act', options, ...action });
      if (isCrash) changed();
      if (error !== undefined) throw new Error(error);
    },
    close() {
      client.close();
      readings.close();
    },
  };
};
