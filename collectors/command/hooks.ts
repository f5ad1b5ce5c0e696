import { Script } from '../../system/shell/script';
import { LastLine } from '../../system/shell/last-line';
import type { Collector } from '../collector';
import { ok } from '../reading';
import { MAX_OUTPUT_LENGTH } from './types';

export interface HooksValue {
  /** The last line that the hook printed, or what was sent. */
  output: string;
  /** The hook that ran last. */
  hook: number | null;
  failure: string | null;
}

export interface HooksParams {
  commands: readonly string[];
  initial?: number;
  variables: Record<string, string>;
}

export type HooksAction = { run: number } | { by: 1 | -1 } | { send: string } | 'reset';

/** Runs one of a user's commands when it is told to, and never by itself. A new run ends the one before. */
export const hooks: Collector<HooksValue, HooksParams, HooksAction> = (_system, params, changed) => {
  const { commands, initial, variables } = params;
  let value: HooksValue = { output: '', hook: null, failure: null };
  let script: Script | undefined;

  const run = (hook: number): void => {
    const command = commands[hook];
    if (command === undefined)
      throw new Error(`there is no hook ${hook}; the block has ${commands.length}, and the first is 0`);
    script?.end();
    value = { ...value, hook };
    const lines = new LastLine(MAX_OUTPUT_LENGTH);
    let output = '';
    const show = (failure: string | null): void => {
      value = { output, hook, failure };
      changed();
    };
    script = new Script(command, variables, {
      output(text) {
        const line = lines.push(text);
        if (line === undefined) return;
        output = line;
        show(null);
      },
      exited({ status, description }) {
        script?.release();
        output = lines.push('\n') || output;
        show(status === 0 ? null : description);
      },
    });
    script.closeInput();
  };
  const set = (output: string, hook: number | null): void => {
    script?.end();
    value = { output, hook, failure: null };
  };

  if (initial !== undefined) run(initial);
  return {
    read: () => ok(value),
    act(action) {
      if (action === 'reset') return initial === undefined ? set('', null) : run(initial);
      if ('send' in action) return set(action.send, value.hook);
      if ('run' in action) return run(action.run);
      const from = value.hook ?? (action.by > 0 ? -1 : 0);
      run((from + action.by + commands.length) % (commands.length || 1));
    },
    close: () => script?.end(),
  };
};
