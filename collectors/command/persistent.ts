import { BackOff } from '../../system/back-off';
import { clickVariables, type ClickFields } from '../../system/shell/environment';
import { LastLine } from '../../system/shell/last-line';
import { Script } from '../../system/shell/script';
import type { Probe } from '../collector';
import { failed, ok, type Reading } from '../reading';
import type { Time } from '../../system/time';
import { MAX_OUTPUT_LENGTH, waitAfter, type CommandParams, type CommandValue } from './types';

/** A script may have nothing to say for hours, so after this long without a first line it counts as empty. */
const FIRST_LINE_WAIT_MS = 1000;

/** Keeps the script running. Each line is an update, and clicks go to its stdin. */
export function persistentProbe(
  time: Time,
  { command, json, variables, rerunMs, waits }: CommandParams,
  changed: () => void,
): Probe<CommandValue, ClickFields> {
  const lineReading = (output: string, failure: string | null = null): Reading<CommandValue> =>
    ok({ output, urgent: false, failure, ...(rerunMs !== undefined && { runs, pid: script.pid }) });
  let runs = 0;
  let lastLine = '';
  let latest: Reading<CommandValue> | undefined;
  let answerFirstRead: ((reading: Reading<CommandValue>) => void) | undefined;
  let script: Script;
  let cancelRestart: (() => void) | undefined;
  let cancelFirstWait: () => void;
  const backOff = new BackOff();

  const update = (reading: Reading<CommandValue>): void => {
    cancelFirstWait();
    latest = reading;
    if (answerFirstRead) answerFirstRead(reading);
    else changed();
    answerFirstRead = undefined;
  };

  const start = (): void => {
    const lines = new LastLine(MAX_OUTPUT_LENGTH);
    runs++;
    let printed = '';
    const startedAtMs = time.monotonic();
    script = new Script(
      command,
      { ...variables, ...clickVariables(undefined), ...(rerunMs !== undefined && { BLOCK_RUNS: `${runs}` }) },
      {
        output(text) {
          const line = lines.push(text);
          if (line !== undefined) update(lineReading((lastLine = printed = line)));
        },
        exited({ status, description }) {
          script.end();
          if (rerunMs !== undefined) {
            cancelRestart = time.after(waits ? waitAfter(waits, printed, status !== 0) : rerunMs, start);
            // What it printed last may lack its line break.
            lastLine = lines.push('\n') || lastLine;
            return update(lineReading(lastLine, status === 0 ? null : description));
          }
          cancelRestart = time.after(backOff.next(time.monotonic() - startedAtMs), start);
          update(failed(description));
        },
      },
    );
    cancelFirstWait = time.after(FIRST_LINE_WAIT_MS, () =>
      update(lineReading(rerunMs === undefined ? '' : lastLine)),
    );
  };

  start();
  return {
    read: () => latest ?? new Promise((resolve) => (answerFirstRead = resolve)),
    act(click) {
      const event = { name: variables['BLOCK_NAME'], instance: variables['BLOCK_INSTANCE'], ...click };
      script.write(`${json ? JSON.stringify(event) : click.button}\n`);
    },
    close() {
      cancelFirstWait();
      cancelRestart?.();
      script.end();
    },
  };
}
