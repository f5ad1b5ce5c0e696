import { fstatSync, readFileSync } from 'node:fs';
import type { FormatName } from './line-format';

const FORMAT_BY_READER = new Map<string, FormatName>([
  ['i3bar', 'i3bar'],
  ['swaybar', 'i3bar'],
  ['lintel', 'i3bar'],
  ['dzen2', 'dzen2'],
  ['xmobar', 'xmobar'],
  ['lemonbar', 'lemonbar'],
]);
const SHELL = /^(ba|da|z|k|a)?sh$/;
/** How long a shell's child gets to become the program that it was forked for. */
const EXEC_WAIT_MS = 200;
const EXEC_POLL_MS = 10;

interface Process {
  pid: number;
  name: string;
  parent: number;
}

// Always the real /proc: this is about our own neighbours, whatever the sysroot.
function readProc(pid: number, file: string): string {
  try {
    return readFileSync(`/proc/${pid}/${file}`, 'utf8');
  } catch {
    return '';
  }
}

function processOf(pid: number): Process {
  const [, name = '', parent = 0] = /\((.*)\) \S (\d+)/s.exec(readProc(pid, 'stat')) ?? [];
  return { pid, name, parent: Number(parent) };
}

function siblings(): Process[] {
  const pids = readProc(process.ppid, `task/${process.ppid}/children`).split(' ').filter(Boolean).map(Number);
  return pids.filter((pid) => pid !== process.pid).map(processOf);
}

async function writesToTerminal(): Promise<boolean> {
  return fstatSync(1).isCharacterDevice() && (await import('node:tty')).isatty(1);
}

/** The format for whatever reads stdout: a terminal, the bar that started us, or the one in our pipeline. */
export async function detectFormat(): Promise<FormatName> {
  if (await writesToTerminal()) return 'term';
  const parent = processOf(process.ppid);
  const viaShell = SHELL.test(parent.name);
  const starter = FORMAT_BY_READER.get((viaShell ? processOf(parent.parent) : parent).name);
  if (starter) return starter;

  let others = siblings();
  for (let waitedMs = 0; viaShell && waitedMs < EXEC_WAIT_MS; waitedMs += EXEC_POLL_MS) {
    if (!others.some(({ name }) => name === parent.name)) break;
    await new Promise((resolve) => setTimeout(resolve, EXEC_POLL_MS));
    others = siblings();
  }
  const readers = others.filter(({ name }) => name !== 'lintel');
  const [format = 'none', rival] = new Set(readers.flatMap(({ name }) => FORMAT_BY_READER.get(name) ?? []));
  return rival ? 'none' : format;
}
