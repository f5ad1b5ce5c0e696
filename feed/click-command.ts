import type { Block, Click } from '../blocks/block';
import { inShell } from '../blocks/shell';
import { joinText } from '../format/text';
import { clickVariables, type Variables } from '../system/shell/environment';
import { spawnShell } from '../system/shell/spawn';

const FAULT_BY_STATUS: Record<number, string> = { 126: 'cannot be run', 127: 'not found' };
const MAX_PROGRAMS = 100;
const QUOTED = /\\.|'[^']*'|"(?:\\.|[^"\\])*"|[<>]&/gs;
/** With these, a command may provide for a missing program, or change where one is found. */
const INTRICATE = /\|\||[(){}`#]|<<|PATH=|(^|[\s;&])(cd|eval|source|\.)\s/;
const PROGRAM = /^\s*(?:(?:exec|env|nohup|setsid|\w+=\S*)\s+)*((?:\$HOME\/|[\w/~.])[\w/.+-]*)(?!\S)/;

export interface ClickContext {
  shell: string | undefined;
  click: Click | undefined;
  block?: Block;
  variables?: Variables;
  ended?(): void;
  /** Puts a message on the screen. */
  tell(message: string): void;
}

/** Resolves once it has started. The block's text reaches it through the environment only, never the command line. */
export async function runClickCommand(command: string, context: ClickContext): Promise<void> {
  const { shell, click, block } = context;
  const variables = {
    BLOCK_NAME: block?.name ?? '',
    BLOCK_INSTANCE: block?.instance ?? '',
    BLOCK_TEXT: joinText(block?.text ?? []),
    ...context.variables,
    ...clickVariables(click),
  };
  // Not a `Script`: a program that is opened from the bar outlives the bar.
  const child = spawnShell(inShell(command, shell), variables, ['ignore', 'ignore', 'inherit']);
  child.unref();
  child.once('exit', (status) => {
    context.ended?.();
    const fault = FAULT_BY_STATUS[status ?? 0];
    // The status says nothing of a program before `&`, `|` or `;`.
    if (!fault && !/[&|;\n]/.test(command)) return;
    void firstMissing(programsOf(command), shell).then((missing) => {
      if (missing ?? fault) context.tell(`Command ${fault ?? 'not found'}: ${missing ?? command}`);
    });
  });
  await new Promise((resolve, reject) => child.once('spawn', resolve).once('error', reject));
}

/** Those that it is sure to start. */
function programsOf(command: string): string[] {
  const bare = command.replace(QUOTED, '"');
  if (INTRICATE.test(bare)) return [];
  return bare
    .replace(/&&[^;\n]*/g, '')
    .split(/[&|;\n]/)
    .flatMap((part) => PROGRAM.exec(part)?.[1] ?? []);
}

async function firstMissing(programs: string[], shell: string | undefined): Promise<string | undefined> {
  const search = programs.slice(0, MAX_PROGRAMS).map((program, at) => `type ${program} || exit ${at + 1}\n`);
  const status = await new Promise((resolve) =>
    spawnShell(inShell(`${search.join('')}exit 0`, shell), {}, 'ignore')
      .once('exit', resolve)
      .once('error', resolve),
  );
  return status === 127 ? shell : programs[Number(status) - 1];
}
