import type { ChildProcess } from 'node:child_process';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { packageRoot } from '../../system/package-root';
import type { Session } from '../testbed';

/** A program with a tray icon. */
export class Client {
  /** The lines it has printed. */
  readonly said: string[] = [];

  constructor(readonly process: ChildProcess) {
    createInterface(process.stdout!).on('line', (line) => this.said.push(line));
  }

  /** Writes a line to its input. */
  tell(line: string): void {
    this.process.stdin!.write(`${line}\n`);
  }
}

function start(desktop: Session, program: string, ...args: string[]): Client {
  return new Client(desktop.spawn(program, args, { stdio: ['pipe', 'pipe', 'ignore'] }));
}

// Debian's Python, which has the packaged bindings, whichever one is first on PATH.
const python = (desktop: Session, script: string, ...args: string[]) =>
  start(desktop, '/usr/bin/python3', join(packageRoot(), 'e2e/tray', script), ...args);

export const startIndicator = (desktop: Session, icon: string, ...iconFolder: string[]) =>
  python(desktop, 'indicator.py', icon, ...iconFolder);

/** Qt uses StatusNotifierItem if a host is there when it starts, and XEmbed otherwise. */
export const startQt = (desktop: Session, colour: string) => python(desktop, 'qt.py', colour);

/** An XEmbed icon. It prints `clicked`, and its menu's one entry prints `chose`. */
export const startYad = (desktop: Session, icon: string, ...options: string[]) =>
  start(
    desktop,
    'yad',
    '--notification',
    '--listen',
    `--image=${icon}`,
    '--command=echo clicked',
    '--menu=Go!echo chose',
    ...options,
  );

/** Saves a PNG of a disc on a clear ground, and gives its path. */
export async function drawDisc(desktop: Session, path: string, colour: string): Promise<string> {
  const file = desktop.write(path, '');
  await desktop.run(
    'convert',
    '-size',
    '64x64',
    'xc:none',
    '-fill',
    colour,
    '-draw',
    'circle 32,32 32,6',
    `png32:${file}`,
  );
  return file;
}
