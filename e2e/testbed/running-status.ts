import type { ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import { createInterface } from 'node:readline';
import type { Session } from './session';

/** `[[block]]` tables, from one object each. */
export function blocksToml(...blocks: Record<string, unknown>[]): string {
  const table = (block: object) =>
    Object.entries(block).map(([key, value]) => `${key} = ${JSON.stringify(value)}\n`);
  return blocks.map((block) => `[[block]]\n${table(block).join('')}`).join('');
}

/** A block that shows how often it has been read. */
export function counter(name: string, options: object = {}): Record<string, unknown> {
  return { type: 'command', name, mode: 'once', command: `echo >>~/${name}; wc -l <~/${name}`, ...options };
}

/** A shell command line that runs `lintel status`, and what it has printed. */
export class RunningStatus {
  readonly child: ChildProcess;
  readonly lines: string[] = [];
  readonly exit: Promise<unknown[]>;
  stderr = '';

  constructor(session: Session, commandLine = 'exec lintel status') {
    this.child = session.spawn('sh', ['-c', commandLine], { stdio: 'pipe' });
    this.exit = once(this.child, 'exit');
    createInterface({ input: this.child.stdout! }).on('line', (line) => this.lines.push(line));
    this.child.stderr!.on('data', (chunk) => (this.stderr += chunk));
  }

  /** The blocks of the newest i3bar line. */
  blocks = (): Record<string, any>[] =>
    this.lines.length > 2 ? JSON.parse(this.lines.at(-1)!.replace(/^,/, '')) : [];

  texts = (): string[] => this.blocks().map((block) => block.full_text);
}
