import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { onTestFinished } from 'vitest';

/** The kernel's letter for a process, such as `T` for stopped, or `gone`. */
export function stateOf(pid: number | string) {
  try {
    const state = /\) (\S)/.exec(readFileSync(`/proc/${pid}/stat`, 'utf8'))![1];
    return state === 'Z' ? 'gone' : state;
  } catch {
    return 'gone';
  }
}

/** A folder that lasts for one test. */
export function scratchFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'lintel-'));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}
