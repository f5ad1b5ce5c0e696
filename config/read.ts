import type { Config } from './config';
import { DIALECTS, type Dialect, type ReadOptions, type Source } from './dialects';
import { MAX_BLOCKS } from './limits';
import { ConfigError, Problems, type Remarks } from './problems';
import { textOf } from './text';
import { parseTables, type Document } from './toml';

export interface ReadConfig extends Remarks {
  dialect: Dialect;
  config: Config;
}

/** Reads a file's bytes in whichever dialect they are. `file` is for messages. Throws a `ConfigError`. */
export function readConfig(bytes: Buffer, file: string, options: ReadOptions = {}): ReadConfig {
  const problems = new Problems(file);
  const text = textOf(bytes);
  let document: Document | undefined;
  const source: Source = {
    ...options,
    text,
    problems,
    toml: () => (document ??= parseTables(text, problems)),
  };
  const dialect = (Object.keys(DIALECTS) as Dialect[]).find((name) =>
    DIALECTS[name].recognizes(source),
  ) as Dialect;
  const { read, hasNamedBars } = DIALECTS[dialect];
  if (options.bar !== undefined && !hasNamedBars)
    throw new ConfigError(`${file}: is not a polybar config, so --bar does not apply`);
  const config = read(source);
  const remarks = problems.conclude();
  if (config.blocks.length > MAX_BLOCKS) {
    throw new ConfigError(
      `${file}: has ${config.blocks.length} blocks; the limit is ${MAX_BLOCKS}`,
      remarks.warnings,
    );
  }
  return { dialect, config, ...remarks };
}
