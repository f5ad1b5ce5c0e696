import { loadConfig } from '../../config/load';
import { fine, note, problem, type Finding } from './finding';

export function checkConfig(configPath: string | undefined): Finding[] {
  try {
    const { path, dialect, config, warnings } = loadConfig({ path: configPath });
    if (!path) return [fine('config', 'the built-in default; "lintel config init" writes one to edit')];
    const found = fine('config', `${path} (${dialect}; blocks: ${config.blocks.length})`);
    return [found, ...warnings.map((warning) => note('config', warning))];
  } catch (error) {
    return [
      problem('config', { cause: (error as Error).message, fix: 'mend it, then run "lintel config check"' }),
    ];
  }
}
