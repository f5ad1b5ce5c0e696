import { readFileSync } from 'node:fs';
import { expect } from 'vitest';
import { toToml } from '../convert';
import { readConfig, type ReadConfig } from '../read';
import { temporaryHome } from './folder';
import { read } from './read-text';

type Files = Record<string, string | Buffer>;
type Prepare = (at: (name: string) => string) => unknown;

/** Every case is also one of conversion. */
export function converting(result: ReadConfig): ReadConfig {
  expect(read(toToml(result.config))).toEqual({
    dialect: 'lintel',
    config: result.config,
    warnings: [],
    ignored: [],
  });
  return result;
}

/** Reads a config that starts with these keys of its one bar. */
export function readBar(keys: string) {
  const { config, warnings } = converting(read(`[bar/a]\n${keys}`));
  return { ...config, warnings };
}

/** Writes the files to a home of their own, and reads the first. */
export function readFiles(files: Files, prepare?: Prepare) {
  const { write, at } = temporaryHome();
  const [path = ''] = Object.entries(files).map(([name, text]) => write(name, text));
  prepare?.(at);
  const included: string[] = [];
  const dependsOn = (file: string) => void included.push(file);
  return { ...converting(readConfig(readFileSync(path), path, { dependsOn })), included, at };
}

/** The lines of the error that the files give, with `~` for their folder. */
export function faultsOf(files: Files, prepare?: Prepare): string[] {
  try {
    readFiles(files, prepare);
    return [];
  } catch (error) {
    return (error as Error).message.replaceAll(process.env['HOME'] ?? '', '~').split('\n');
  }
}
