import type { ChildProcess } from 'node:child_process';
import { createInterface } from 'node:readline';
import type { Session } from '../testbed';

/** A running `lintel status`, `lintel snapshot --watch` or i3status, and each update that it has printed. */
export class JsonLines {
  readonly updates: any[] = [];
  readonly process: ChildProcess;
  stderr = '';

  constructor(session: Session, [program, ...args]: string[], env: Record<string, string> = {}) {
    this.process = session.spawn(program, args, { stdio: 'pipe', env });
    this.process.stderr!.on('data', (data) => (this.stderr += data));
    createInterface(this.process.stdout!).on('line', (line) => this.updates.push(...parseUpdates([line])));
  }

  get last(): any {
    return this.updates.at(-1);
  }

  /** The texts of the blocks in the last status line. */
  texts = (): string[] | undefined => this.last && textsOf(this.last);

  click(name: string, button: number): void {
    const { instance } = this.last.find((block) => block.name === name);
    this.process.stdin!.write(`,${JSON.stringify({ name, instance, button })}\n`);
  }
}

/** Leaves out the i3bar protocol's header and punctuation. */
export function parseUpdates(lines: string[]): any[] {
  return lines
    .filter((line) => /^,?\[[{\]]|"readings"/.test(line))
    .map((line) => JSON.parse(line.replace(/^,/, '')));
}

export function textsOf(blocks: { full_text: string }[]): string[] {
  return blocks.map((block) => block.full_text).filter(Boolean);
}
