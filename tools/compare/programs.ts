import { execFile, spawn, type ExecFileException } from 'node:child_process';
import { basename } from 'node:path';
import { createInterface } from 'node:readline';
import { promisify } from 'node:util';
import type { Session } from '../../e2e/testbed/session';
import type { JsonBlock } from './blocks';

const HANG_MS = 60_000;
const CATCH_UP_MS = 5000;

/** One line of a status program. Paths in a config may be relative, so it runs in the caller's folder. */
export async function runOnce(
  { env }: Session,
  [program = '', ...args]: string[],
  format: string,
): Promise<JsonBlock[]> {
  try {
    const { stdout } = await promisify(execFile)(program, [...args, '--run-once'], { env, timeout: HANG_MS });
    return format === 'i3bar'
      ? parseLine(stdout.split('\n')[2] ?? '')
      : [{ name: format, full_text: stdout }];
  } catch (error) {
    const { stderr, signal, code, message } = error as ExecFileException;
    const cause = stderr?.trim().split('\n').at(-1) ?? message;
    throw new Error(`${basename(program)} failed (${signal ?? code}): ${cause}`);
  }
}

/** Refreshes a running i3status until a line satisfies `isSettled`, and gives that line or else the last. */
export async function followI3status(
  { env }: Session,
  config: string,
  isSettled: (line: JsonBlock[]) => boolean,
): Promise<JsonBlock[]> {
  const child = spawn('i3status', ['-c', config], {
    env,
    stdio: ['ignore', 'pipe', 'ignore'],
    timeout: CATCH_UP_MS,
  });
  let refresher: NodeJS.Timeout | undefined;
  let line: JsonBlock[] = [];
  try {
    for await (const text of createInterface(child.stdout)) {
      if (!text.endsWith(']')) continue;
      line = parseLine(text);
      if (isSettled(line)) break;
      refresher ??= setInterval(() => child.kill('SIGUSR1'), 50);
    }
    return line;
  } finally {
    clearInterval(refresher);
    child.kill('SIGKILL');
  }
}

function parseLine(line: string): JsonBlock[] {
  // No markup is i3bar's default, and it reads the word in any case.
  return (JSON.parse(line.replace(/^,|,$/g, '')) as JsonBlock[]).map((block) => ({
    ...block,
    markup: String(block['markup'] ?? 'none').toLowerCase(),
  }));
}
