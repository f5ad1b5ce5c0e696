import { clickVariables, type ClickFields } from '../../system/shell/environment';
import { Script, type Ending } from '../../system/shell/script';
import type { Probe } from '../collector';
import { failed, ok, type Reading } from '../reading';
import type { Time } from '../../system/time';
import { MAX_OUTPUT_LENGTH, waitAfter, type CommandParams, type CommandValue } from './types';

const URGENT_STATUS = 33;
/** A wheel that is spun outruns a script; further clicks are dropped. */
const MAX_WAITING_CLICKS = 16;
/** Lets the exit of a script be seen first, when its time ran out while Lintel itself was stopped. */
const LAST_LOOK_MS = 20;

function toReading(output: string, { status, description }: Ending): Reading<CommandValue> {
  const urgent = status === URGENT_STATUS;
  if (status === 0 || urgent) return ok({ output, urgent, failure: null });
  return output.trim() === '' ? failed(description) : ok({ output, urgent, failure: description });
}

/** Runs the script once for each read, and once for each click. */
export function perReadProbe(
  time: Time,
  { command, timeoutMs, variables, rerunMs, waits }: CommandParams,
  changed: () => void,
): Probe<CommandValue, ClickFields> {
  const clicks: ClickFields[] = [];
  let abort: (() => void) | undefined;
  let cancelWait: (() => void) | undefined;
  let isClosed = false;
  let runs = 0;

  const lenientReading = (output: string, { status, description }: Ending): Reading<CommandValue> =>
    ok({ output, urgent: false, failure: status === 0 ? null : description, runs: ++runs });

  /** Gives no reading if the run was for a click and has been left to itself. */
  const run = (click: ClickFields | undefined): Promise<Reading<CommandValue> | undefined> =>
    new Promise((resolve) => {
      let output = '';
      const finish = (leave: 'end' | 'release', reading: Reading<CommandValue> | undefined): void => {
        abort = undefined;
        cancelTimeout();
        script[leave]();
        resolve(reading);
      };
      const script = new Script(
        command,
        {
          ...variables,
          ...clickVariables(click),
          ...(rerunMs !== undefined && { BLOCK_RUNS: `${runs + 1}` }),
        },
        {
          output(text) {
            output += text;
            if (output.length <= MAX_OUTPUT_LENGTH) return;
            finish('end', failed(`printed over ${MAX_OUTPUT_LENGTH} characters`));
          },
          exited: (ending) =>
            finish('release', (rerunMs === undefined ? toReading : lenientReading)(output, ending)),
        },
      );
      script.closeInput();
      const timedOut = (): void => {
        // After a click, the script may be waiting for a window that the user is working in.
        if (click) finish('release', undefined);
        else finish('end', failed(`timed out after ${timeoutMs / 1000} s`));
      };
      let cancelTimeout = time.after(timeoutMs, () => (cancelTimeout = time.after(LAST_LOOK_MS, timedOut)));
      abort = () => finish('end', failed('closed'));
    });

  return {
    // The time-out always answers first.
    staleAfterMs: 2 * timeoutMs + 1000,
    async read() {
      cancelWait?.();
      let reading = await run(clicks.shift());
      while (!reading) reading = await run(undefined);
      if (clicks.length > 0) changed();
      if (waits && !isClosed) {
        const value = reading.status === 'ok' ? reading.value : undefined;
        cancelWait = time.after(waitAfter(waits, value?.output ?? '', value?.failure !== null), changed);
      }
      return reading;
    },
    act(click) {
      if (clicks.length < MAX_WAITING_CLICKS) clicks.push(click);
    },
    close() {
      isClosed = true;
      cancelWait?.();
      abort?.();
    },
  };
}
