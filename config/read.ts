import type { Config, Dialect } from './config';
import { decode } from './decode';
import { readI3status } from './i3status/read';
import { MAX_BLOCKS } from './limits';
import { LINTEL_TABLES, readLintel, type FindUserBlock } from './lintel';
import { isPolybar } from './polybar/detect';
import { readPolybar } from './polybar/read';
import { ConfigError, Problems, type Remarks } from './problems';
import { isRsBlocksTable, readRsBlocks } from './rs-blocks';
import { parseTables } from './toml/tables';

export interface ReadConfig extends Remarks {
  dialect: Dialect;
  config: Config;
}

export interface ReadOptions {
  findUserBlock?: FindUserBlock;
  /** Which `[bar/NAME]` of a polybar config. */
  bar?: string;
  /** Is told of each file and folder that the config includes. */
  dependsOn?(path: string): void;
}

/** Reads a file's bytes in whichever dialect they are. `file` is for messages. Throws a `ConfigError`. */
export function readConfig(bytes: Buffer, file: string, options: ReadOptions = {}): ReadConfig {
  const problems = new Problems(file);
  const { dialect, config } = readDialect(decode(bytes, problems), problems, options);
  const remarks = problems.conclude();
  if (config.blocks.length > MAX_BLOCKS) {
    throw new ConfigError(
      `${file}: has ${config.blocks.length} blocks; the limit is ${MAX_BLOCKS}`,
      remarks.warnings,
    );
  }
  return { dialect, config, ...remarks };
}

function readDialect(
  text: string,
  problems: Problems,
  { findUserBlock, bar, dependsOn = () => {} }: ReadOptions,
): Omit<ReadConfig, keyof Remarks> {
  if (isPolybar(text)) return { dialect: 'polybar', config: readPolybar(text, bar, { problems, dependsOn }) };
  if (bar !== undefined)
    throw new ConfigError(`${problems.file}: is not a polybar config, so --bar does not apply`);
  if (isI3status(text)) return { dialect: 'i3status', config: readI3status(text, problems) };
  const document = parseTables(text, problems);
  const names = document.tables.map(({ name }) => name);
  return names.some(isRsBlocksTable) && !names.some((name) => LINTEL_TABLES.includes(name))
    ? { dialect: 'rs-blocks', config: readRsBlocks(document, problems) }
    : { dialect: 'lintel', config: readLintel(document, problems, findUserBlock) };
}

/** The first line that only one of the two syntaxes could have decides. */
function isI3status(text: string): boolean {
  for (const line of text.split('\n')) {
    const start = line.trimStart();
    if (/^([\w.]+\s*=\s*)?\[/.test(start)) return false;
    if (/^(\/[/*]|order\s*\+?=|\w+\s*\+=|\{|\w[^=#{]*\{)/i.test(start)) return true;
  }
  return false;
}
