import { loadConfig } from '../../config/load';
import { polybarBarsOf } from '../../config/polybar/bars';
import { fine, note, problem, type Finding } from './finding';

export function checkConfig(configPath: string | undefined): Finding[] {
  const bars = (configPath !== undefined && polybarBarsOf(configPath)) || [];
  return bars.length > 1 ? bars.flatMap((bar) => checkOne(configPath, bar)) : checkOne(configPath);
}

function checkOne(configPath: string | undefined, bar?: string): Finding[] {
  try {
    const { path, dialect, config, warnings, ignored } = loadConfig({ path: configPath, bar });
    if (!path) return [fine('config', 'the built-in default; "lintel config init" writes one to edit')];
    const found = fine(
      'config',
      `${path} (${dialect}${bar ? ` bar ${bar}` : ''}; blocks: ${config.blocks.length})`,
    );
    const unknown = ignored.map(({ message }) =>
      problem('config', { cause: message, fix: 'mend or remove it' }),
    );
    return [found, ...unknown, ...warnings.map((warning) => note('config', warning))];
  } catch (error) {
    return [
      problem('config', { cause: (error as Error).message, fix: 'mend it, then run "lintel config check"' }),
    ];
  }
}
