import * as v from 'valibot';
import { BackOff } from '../../system/back-off';
import { LastLine } from '../../system/shell/last-line';
import { Script } from '../../system/shell/script';
import type { ListedWorkspace } from './workspaces';

const MAX_LINE_LENGTH = 262_144;
const MAX_WORKSPACES = 1000;

const flag = v.optional(v.boolean(), false);
const lineSchema = v.pipe(
  v.string(),
  v.parseJson(),
  v.array(
    v.object({
      name: v.string(),
      id: v.optional(v.pipe(v.number(), v.safeInteger())),
      output: v.optional(v.string()),
      visible: flag,
      focused: flag,
      urgent: flag,
    }),
  ),
  v.maxLength(MAX_WORKSPACES),
);

/**
 * Runs i3bar's `workspace_command`, whose every line lists the buttons, and starts it again when it dies.
 * The listener gets `undefined` while there is no good line. Returns a function that ends it.
 */
export function runWorkspaceCommand(
  command: string,
  listener: (workspaces: ListedWorkspace[] | undefined) => void,
  warn: (message: string) => void,
): () => void {
  let script: Script;
  let restartTimer: NodeJS.Timeout | undefined;
  const backOff = new BackOff();

  const start = (): void => {
    const lines = new LastLine(MAX_LINE_LENGTH);
    const startedAtMs = performance.now();
    let hasWarned = false;
    const output = (text: string): void => {
      const line = lines.push(text);
      if (!line?.trim()) return;
      const { success, output: workspaces, issues } = v.safeParse(lineSchema, line);
      if (!success && !hasWarned)
        warn(`workspace_command printed a bad line: ${issues[0].message.slice(0, 200)}`);
      hasWarned ||= !success;
      listener(success ? workspaces : undefined);
    };
    script = new Script(
      command,
      {},
      {
        output,
        exited({ description }) {
          script.end();
          const delayMs = backOff.next(performance.now() - startedAtMs);
          restartTimer = setTimeout(start, delayMs);
          warn(`workspace_command ${description}. It is started again after ${delayMs / 1000} s.`);
          listener(undefined);
        },
      },
    );
  };

  start();
  return () => {
    clearTimeout(restartTimer);
    script.end();
  };
}
