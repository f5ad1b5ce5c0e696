import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { mkdirSync, readFileSync, renameSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { cacheFolder } from '../../../system/folders';

export type Compiled = { code: string } | { error: string; line: number };

const COMPILER = join(import.meta.dirname, 'compiler.cjs');

export function digestOf(text: string): string {
  return createHash('sha256').update(text).digest('base64url');
}

/** TypeScript or an ES module as CommonJS. The last result for each file is kept in the cache folder. */
export function compile(file: string, source: string): Compiled {
  const folder = join(cacheFolder(), 'blocks');
  const path = join(folder, `${digestOf(file)}.json`);
  const compiler = statSync(COMPILER).size;
  try {
    // It is code: under sudo, the user's files are not to be run.
    if (statSync(path).uid === process.geteuid?.()) {
      const kept = JSON.parse(readFileSync(path, 'utf8')) as {
        source: string;
        compiler: number;
        compiled: Compiled;
      };
      if (kept.source === source && kept.compiler === compiler) return kept.compiled;
    }
  } catch {
    // Missing or damaged, so it is made again.
  }
  const output = execFileSync(process.execPath, [COMPILER], {
    input: source,
    encoding: 'utf8',
    maxBuffer: 2 ** 26,
    env: { ELECTRON_RUN_AS_NODE: '1' },
  });
  const compiled = JSON.parse(output) as Compiled;
  try {
    mkdirSync(folder, { recursive: true, mode: 0o700 });
    writeFileSync(`${path}.${process.pid}`, JSON.stringify({ source, compiler, compiled }));
    renameSync(`${path}.${process.pid}`, path);
  } catch {
    // A home that is full or read-only costs some start-up time and no more.
  }
  return compiled;
}
