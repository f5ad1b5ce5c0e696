import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { toToml } from '../../config/convert';
import { findConfig, loadAsWritten, type ConfigRequest, type LoadedConfig } from '../../config/load';
import { ConfigError } from '../../config/problems';
import { ownConfigPath } from '../../config/search';
import { starterConfig } from '../../config/starter';
import { checkUserBlocks } from '../check-user-blocks';
import { UsageError, warn, type Invocation } from '../invocation';
import { manualFolder } from '../manual';

export async function run({ words: [verb], configPath, flags }: Invocation): Promise<void> {
  const request = { path: configPath, bar: flags.bar?.toString() };
  if (verb === 'check') await check(request);
  else if (verb === 'convert') await convert(request);
  else if (verb === 'init') init(configPath);
  else throw new UsageError('config needs one of check, convert, init');
}

async function loadAndWarn(request: ConfigRequest): Promise<LoadedConfig> {
  const report = (warnings: readonly string[]): void => warnings.forEach((text) => warn(`warning: ${text}`));
  try {
    const loaded = await checkUserBlocks(loadAsWritten(request));
    if (loaded.ignored.length > 0)
      throw new ConfigError(loaded.ignored.map(({ message }) => message).join('\n'), loaded.warnings);
    report(loaded.warnings);
    return loaded;
  } catch (error) {
    if (error instanceof ConfigError) report(error.warnings);
    throw error;
  }
}

async function check(request: ConfigRequest): Promise<void> {
  const { path, dialect, config, warnings } = await loadAndWarn(request);
  const count = (number: number, noun: string): string => `${number} ${noun}${number === 1 ? '' : 's'}`;
  const summary = `${count(config.blocks.length, 'block')}, ${count(warnings.length, 'warning')}`;
  process.stdout.write(
    path === undefined
      ? 'There is no config file, so the built-in default is used. `lintel config init` writes one.\n'
      : `${path}: valid ${dialect} config, ${summary}\n`,
  );
}

async function convert(request: ConfigRequest): Promise<void> {
  process.stdout.write(toToml((await loadAndWarn({ ...request, skipEmpty: true })).config));
}

function init(configPath: string | undefined): void {
  const path = configPath ?? ownConfigPath();
  const usedSoFar = configPath === undefined ? findConfig({}) : undefined;
  mkdirSync(dirname(path), { recursive: true });
  try {
    writeFileSync(path, starterConfig(manualFolder()), { flag: 'wx' });
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== 'EEXIST') throw error;
    throw new Error(`${path} already exists and was left as it is`);
  }
  process.stdout.write(`Wrote ${path}\n`);
  if (usedSoFar !== undefined) {
    warn(
      `it takes the place of ${usedSoFar}; to start from that instead: lintel config convert -c ${usedSoFar}`,
    );
  }
}
